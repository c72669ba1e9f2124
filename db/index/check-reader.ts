import { rollup } from 'd3-array';
import { Cache } from '../../railml/cache.ts';
import { HALF_TAGS } from '../../railml/catalogue/elements.ts';
import type { CheckedModel, ResolvedLink, Sited } from '../../railml/checks/checked-model.ts';
import type { Asset, Referrer } from '../../railml/model.ts';
import { findNode, type Node } from '../../railml/nodes.ts';
import { requireMeta } from '../file/meta.ts';
import { readHistory } from '../history/stored.ts';
import { SqlModel } from './model.ts';
import { sqlList } from './tags.ts';

/** The holders of an id that so many share are read once, and not for each reference to it. */
const MANY_HOLDERS = 4;

/** What a run of the checks reads for many nodes at once. */
interface Batch {
  keys: Set<number>;
  repeated: Map<number, string[]>;
  links: Map<number, ResolvedLink[]>;
  edited: Set<number>;
}

function gather<K, T>(rows: [K, T][]): Map<K, T[]> {
  return rollup(
    rows,
    (own) => own.map(([, item]) => item),
    ([key]) => key,
  );
}

/** The model with the questions that checks ask. */
export class CheckReader extends SqlModel implements CheckedModel {
  #batch: Batch | undefined;
  #uniqueIds: { revision: number; answer: boolean } | undefined;
  /** Groups of the batch that no other asset shares an identity with. */
  #unique = new Map<string, number>();
  readonly #balises = new Cache<number, Sited[]>();
  readonly #tags = new Cache<string, string[]>();

  override forget(): void {
    super.forget();
    this.forgetBatches();
  }

  /** Drops what was read of many rows together. */
  protected forgetBatches(): void {
    this.#endBatch();
    this.#balises.clear();
    this.#tags.clear();
  }

  #endBatch(): void {
    this.#batch = undefined;
    this.#unique = new Map();
  }

  /**
   * The next nodes to check, with all that checking them asks for read by a few queries. A railML 3 balise
   * comes with its group, and a half with its asset, as each would otherwise be read twice.
   */
  nextToCheck(after: number, limit: number, idsAreUnique: boolean): { nodes: Node[]; last: number | null } {
    this.#endBatch();
    for (const cache of [...this.caches, this.#balises]) cache.trim();
    const scanned = this.db.parsed<[number, number, number]>(
      `SELECT json_array(n.key, a.key NOTNULL, CASE WHEN n.tag = 'balise' THEN n.host ISNULL AND a.grp NOTNULL WHEN n.tag IN (${sqlList(HALF_TAGS)}) THEN a.key ISNULL ELSE 0 END)
       FROM node n LEFT JOIN asset a ON a.key = n.key WHERE n.key > ? AND NOT n.gone ORDER BY n.key LIMIT ?`,
      after,
      limit,
    );
    const own = scanned.filter(([, , isLater]) => !isLater);
    const assets = this.assetsWithKeys(own.flatMap(([key, isAsset]) => (isAsset ? key : [])));
    const groups = new Map(
      assets.flatMap(({ kind, key, id }) => (kind === 'balise-groups' && id !== null ? [[key, id]] : [])),
    );
    const others = this.nodesWithKeys(own.flatMap(([key, isAsset]) => (isAsset ? [] : key)));
    // Where many groups have one id, only the first has the balises that name it.
    const hasMembers = ([key, id]: [number, string]): boolean =>
      !this.knowsReferrers(id) || findNode(this, id, 'baliseGroup', 'balise')?.key === key;
    const referrers = this.#referrersOfAll([...groups].filter(hasMembers).map(([, id]) => id));
    this.makeRoom(referrers.length);
    // The mileage of a net element is told by what refers to it.
    const ofElements = this.#referrersOfAll(
      others.flatMap(({ tag, id }) => (tag === 'netElement' && id !== null ? id : [])),
    );
    this.preloadNodes(ofElements.flatMap(({ node, tag }) => (tag === 'track' ? node : [])));
    const members = this.assetsWithKeys(referrers.flatMap(({ node, tag }) => (tag === 'balise' ? node : []))).filter(
      ({ group }) => groups.has(group ?? -1),
    );

    const nodes = [...others, ...[...assets, ...members].flatMap(({ key }) => this.node(key) ?? [])];
    const keys = [...nodes.map(({ key }) => key), ...assets.flatMap(({ half }) => half ?? [])];
    this.#batch = this.#read(keys, idsAreUnique);
    for (const node of nodes)
      if (groups.has(node.key) && !this.#batch.repeated.has(node.key)) this.knowOnlyHolder(node);
    this.#readUnique([...groups.keys()]);
    return { nodes, last: scanned.at(-1)?.[0] ?? null };
  }

  #readUnique(groups: number[]): void {
    for (const [key, identity] of this.db.tuples<[number, string]>(
      `SELECT a.key, a.nid_c || ' ' || a.nid_bg FROM json_each(?) k CROSS JOIN asset a ON a.key = k.value
       WHERE NOT EXISTS (SELECT 1 FROM asset o WHERE o.nid_bg = a.nid_bg AND o.nid_c = a.nid_c AND o.key <> a.key)`,
      JSON.stringify(groups),
    ))
      this.#unique.set(identity, key);
  }

  #referrersOfAll(ids: string[]): Referrer[] {
    this.#readReferrers(ids);
    return [...new Set(ids)].flatMap((id) => this.referrers(id));
  }

  #readReferrers(ids: string[]): void {
    const unknown = ids.filter((id) => !this.knowsReferrers(id));
    const byId = gather(
      this.db
        .parsed<[string, number, string, string]>(
          'SELECT json_array(l.target, l.node, n.tag, l.via) FROM link l CROSS JOIN node n ON n.key = l.node WHERE l.target IN (SELECT value FROM json_each(?)) ORDER BY l.node',
          JSON.stringify(unknown),
        )
        .map(([id, node, tag, via]): [string, Referrer] => [id, { node, tag, via }]),
    );
    for (const id of unknown) this.knowReferrers(id, byId.get(id) ?? []);
  }

  /** One pass over all ids, which is far quicker than asking for each. Those of removed nodes count too. */
  hasUniqueIds(): boolean {
    const revision = requireMeta(this.db, 'revision');
    if (this.#uniqueIds?.revision !== revision) {
      const repeated = this.db.value(
        `SELECT 1 FROM (SELECT id FROM node WHERE id IS NOT NULL UNION ALL SELECT id FROM inner_id ORDER BY 1)
         GROUP BY id HAVING count(*) > 1 LIMIT 1`,
      );
      this.#uniqueIds = { revision, answer: repeated === undefined };
    }
    return this.#uniqueIds.answer;
  }

  #repeatedAmong(listed: string): [node: number, id: string][] {
    return this.db.tuples<[number, string]>(
      `SELECT n.key, n.id FROM json_each(?) k CROSS JOIN node n ON n.key = k.value
       WHERE EXISTS (SELECT 1 FROM node o WHERE o.id = n.id AND o.key <> n.key AND NOT o.gone) OR EXISTS (SELECT 1 FROM inner_id o WHERE o.id = n.id)
       UNION SELECT i.node, i.id FROM json_each(?) k CROSS JOIN inner_id i ON i.node = k.value
       WHERE EXISTS (SELECT 1 FROM node o WHERE o.id = i.id AND NOT o.gone) OR EXISTS (SELECT 1 FROM inner_id o WHERE o.id = i.id AND (o.node <> i.node OR o.seq <> i.seq))`,
      listed,
      listed,
    );
  }

  #read(keys: number[], idsAreUnique = false): Batch {
    const listed = JSON.stringify(keys);
    const tagsIn = (holders: string): string =>
      `(SELECT group_concat(tag, ' ') FROM ${idsAreUnique ? holders : `(SELECT tag FROM ${holders} LIMIT ${MANY_HOLDERS})`})`;
    const links = this.db.parsed<[number, string, string, string | null]>(
      `SELECT json_array(l.node, l.via, l.target, coalesce(
         ${tagsIn('node n WHERE n.id = l.target AND NOT n.gone')}, ${tagsIn('inner_id i WHERE i.id = l.target')}
       )) FROM json_each(?) k CROSS JOIN link l ON l.node = k.value`,
      listed,
    );
    return {
      keys: new Set(keys),
      edited: new Set(
        this.db.values<number>('SELECT p.key FROM json_each(?) k CROSS JOIN patch p ON p.key = k.value', listed),
      ),
      repeated: gather(idsAreUnique ? [] : this.#repeatedAmong(listed)),
      links: gather(
        links.map(([node, via, target, tags]) => [
          node,
          { via, target, tags: this.#allTags(target, tags?.split(' ') ?? []) },
        ]),
      ),
    };
  }

  #allTags(id: string, first: string[]): string[] {
    if (first.length < MANY_HOLDERS) return first;
    return this.#tags.get(id, () => {
      const holders = this.holders(id);
      return [...new Set(holders.filter(({ inner }) => inner === holders[0]?.inner).map(({ tag }) => tag))];
    });
  }

  /** Reads with a few queries what checking these nodes asks for, and returns those that exist. */
  toCheck(keys: number[]): Node[] {
    this.#endBatch();
    this.preloadAssets(keys);
    const assets = keys.flatMap((key) => (this.node(key)?.details.values && this.asset(key)) || []);
    const groups = assets.filter(({ kind }) => kind === 'balise-groups');
    this.#readReferrers(groups.flatMap(({ id }) => id ?? []));
    this.#readUnique(groups.map(({ key }) => key));
    this.#batch = this.#read([...keys, ...assets.flatMap(({ half }) => half ?? [])]);
    return keys.flatMap((key) => this.node(key) ?? []);
  }

  #batchFor(node: number): Batch {
    return this.#batch?.keys.has(node) ? this.#batch : this.#read([node]);
  }

  repeatedIds(node: number): string[] {
    return this.#batchFor(node).repeated.get(node) ?? [];
  }

  resolvedLinks(node: number): ResolvedLink[] {
    return this.#batchFor(node).links.get(node) ?? [];
  }

  withIdentity(countryID: number, groupID: number): Asset[] {
    this.settle();
    const only = this.#unique.get(`${countryID} ${groupID}`);
    const keys =
      only !== undefined
        ? [only]
        : this.db.values<number>(
            'SELECT key FROM asset WHERE nid_bg = ? AND nid_c = ? ORDER BY key',
            groupID,
            countryID,
          );
    return keys.flatMap((key) => this.asset(key) ?? []);
  }

  balisesOn(element: number): Sited[] {
    this.settle();
    return this.#balises.get(element, () =>
      this.db
        .tuples<[number, number | null, number, number]>(
          `SELECT key, grp, offset, kind = 'balise-groups' FROM asset
           WHERE element = ? AND offset IS NOT NULL AND +kind IN ('balises', 'balise-groups') ORDER BY offset`,
          element,
        )
        .map(([key, group, offset, isGroup]) => ({ key, group, element, offset, isGroup: isGroup === 1 })),
    );
  }

  nodesHolding(ids: string[]): number[] {
    const inner = 'SELECT h.node FROM json_each(?) i CROSS JOIN inner_id h ON h.id = i.value';
    return [...this.keysWithIds(ids), ...this.db.values<number>(inner, JSON.stringify(ids))];
  }

  withIdentities(identities: [number, number][]): number[] {
    this.settle();
    return this.db.values(
      'SELECT a.key FROM json_each(?) i CROSS JOIN asset a ON a.nid_c = i.value ->> 0 AND a.nid_bg = i.value ->> 1',
      JSON.stringify(identities),
    );
  }

  elementsMeasuredIn(system: string, limit: number): number[] {
    return this.db.values<number>(
      "SELECT node FROM link WHERE target = ? AND via = 'measuredIn' LIMIT ?",
      system,
      limit,
    );
  }

  isEdited(node: number): boolean {
    if (this.#batch?.keys.has(node)) return this.#batch.edited.has(node);
    return this.db.value('SELECT 1 FROM patch WHERE key = ?', node) !== undefined;
  }

  lastEdit(node: number, fields: readonly string[]): number {
    const history = this.isEdited(node) ? readHistory(this.db, node) : undefined;
    const versions = fields.flatMap((field) => history?.fields[field]?.versions ?? []);
    return Math.max(0, ...versions.map(({ at, cause }) => (cause ? 0 : Date.parse(at))));
  }

  /** The lowest NID_BG above all that are in use, or if that is none, the lowest free one. */
  nextGroupNumber(countryID: number): number | null {
    this.settle();
    const used = new Set(
      this.db.values<number>('SELECT nid_bg FROM asset WHERE nid_c = ? AND nid_bg BETWEEN 0 AND 16382', countryID),
    );
    const next = Math.max(0, ...used) + 1;
    if (next <= 16382) return next;
    for (let number = 1; number <= 16382; number++) if (!used.has(number)) return number;
    return null;
  }

  /** The NID_C, if all groups have the same. */
  onlyCountry(): number | null {
    this.settle();
    const countries = this.db.values<number | null>(
      'SELECT DISTINCT nid_c FROM asset WHERE nid_bg IS NOT NULL LIMIT 2',
    );
    return countries.length === 1 ? (countries[0] ?? null) : null;
  }

  commonestCountry(): number | null {
    this.settle();
    return (
      this.db.value<number>(
        'SELECT nid_c FROM asset WHERE nid_bg IS NOT NULL GROUP BY nid_c ORDER BY count(*) DESC LIMIT 1',
      ) ?? null
    );
  }
}
