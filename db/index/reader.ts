import { group } from 'd3-array';
import { Cache, USUAL_ROOM } from '../../railml/cache.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import type { Dialect } from '../../railml/document/dialect.ts';
import type { Asset, Holder, Referrer } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import type { Connection, Parameter } from '../file/connection.ts';
import { Originals } from '../source/originals.ts';
import { ASSET_ROW, ASSETS, NODE_ROW, toAsset, toNode, type AssetRow, type NodeRow } from './rows.ts';

const MOST_ROOM = 160_000;
const WITH_KEYS = 'a.key IN (SELECT value FROM json_each(?))';

/** So many referrers are sorted by their way once, as each member of a huge group asks who else refers to it. */
const CROWD = 32;
const crowds = new WeakMap<Referrer[], Map<string, Referrer[]>>();

/** How many net elements a track lists, or balises a railML 2 group. Each of those asks for it. */
function partsListed(values: Values | undefined): number {
  const parts = values?.['associatedNetElement'] ?? values?.['baliseRef'];
  return Array.isArray(parts) ? parts.length : 0;
}

/** Reads nodes, assets and ids from the index, and remembers them until a write outdates them. */
export class IndexReader {
  readonly db: Connection;
  readonly dialect: Dialect;
  /** Rises with each write, and whenever all that was read is dropped. */
  edition = 0;
  protected readonly originals: Originals;
  readonly #nodes = new Cache<number, Node | undefined>((node) => partsListed(node?.details.values));
  readonly #byId = new Cache<string, Node[]>();
  readonly #firsts = new Cache<string, Map<string, number | null>>();
  readonly #holders = new Cache<string, Holder[]>();
  readonly #referrers = new Cache<string, Referrer[]>();
  readonly #assets = new Cache<number, Asset | undefined>((asset) => partsListed(asset?.values));

  constructor(db: Connection, dialect: Dialect) {
    this.db = db;
    this.dialect = dialect;
    this.originals = new Originals(db, dialect);
  }

  protected get caches(): Pick<Cache<never, unknown>, 'clear' | 'trim' | 'room'>[] {
    return [this.#nodes, this.#byId, this.#firsts, this.#holders, this.#referrers, this.#assets, this.originals.cache];
  }

  /** Lets a step on so many assets keep them in memory, as it comes back to each several times. */
  makeRoom(assets: number): void {
    const room = Math.min(MOST_ROOM, USUAL_ROOM + 3 * assets);
    if (room > this.#nodes.room) for (const cache of this.caches) cache.room = room;
  }

  /** Frees that memory again. */
  giveUpRoom(): void {
    for (const cache of this.caches) {
      cache.trim();
      cache.room = USUAL_ROOM;
    }
  }

  /** Drops all that was read. */
  forget(): void {
    this.edition++;
    for (const cache of this.caches) cache.clear();
  }

  /** Drops what was read of a node that has been written. `renewed` are the ids and targets that it may have gained or lost. */
  protected forgetNode(key: number, after: Node | undefined, ids: string[], renewed: string[]): void {
    this.edition++;
    this.#nodes.set(key, after);
    for (const id of ids) for (const cache of [this.#byId, this.#holders]) cache.delete(id);
    for (const id of renewed) for (const cache of [this.#firsts, this.#referrers]) cache.delete(id);
  }

  protected knowRow(key: number, asset: Asset | undefined): void {
    this.#assets.set(key, asset);
  }

  /** Brings the table of assets up to date with the writes so far. A query of that table must come after it. */
  settle(): void {}

  nodesWhere(condition: string, ...parameters: Parameter[]): Node[] {
    return this.db
      .parsed<NodeRow>(`SELECT ${NODE_ROW} FROM node n WHERE NOT n.gone AND ${condition}`, ...parameters)
      .map(toNode);
  }

  nodesWithKeys(keys: number[]): Node[] {
    return this.nodesWhere('n.key IN (SELECT value FROM json_each(?)) ORDER BY n.key', JSON.stringify(keys));
  }

  assetsWhere(condition: string, ...parameters: Parameter[]): Asset[] {
    this.settle();
    return this.#rows(condition, ...parameters).map(({ asset, node, half }) => {
      this.knowNodes(half ? [node, half] : [node]);
      return this.#assets.get(asset.key, () => asset) ?? asset;
    });
  }

  #rows(condition: string, ...parameters: Parameter[]): ReturnType<typeof toAsset>[] {
    return this.db
      .parsed<AssetRow>(`SELECT ${ASSET_ROW} FROM ${ASSETS} WHERE ${condition}`, ...parameters)
      .map(toAsset);
  }

  /** Rows as the table has them, however out of date. Nothing is remembered of them. */
  protected unsettledRows(keys: number[]): Map<number, Asset> {
    const unknown = keys.filter((key) => !this.#assets.peek(key));
    const read = unknown.length > 0 ? this.#rows(WITH_KEYS, JSON.stringify(unknown)).map(({ asset }) => asset) : [];
    return new Map(
      [...keys.flatMap((key) => this.#assets.peek(key) ?? []), ...read].map((asset) => [asset.key, asset]),
    );
  }

  /** Reads these nodes with one query, unless they are known. */
  preloadNodes(keys: number[]): void {
    const unknown = keys.filter((key) => !this.#nodes.peek(key));
    if (unknown.length > 0) this.knowNodes(this.nodesWithKeys(unknown));
  }

  /** The same for assets. */
  preloadAssets(keys: number[]): void {
    this.settle();
    const unknown = keys.filter((key) => !this.#assets.peek(key));
    if (unknown.length > 0) this.assetsWithKeys(unknown);
  }

  /** The same for the assets that have these ids, with what they were imported as. Returns them. */
  preloadIds(ids: string[]): Asset[] {
    const rows = this.db.parsed<[string, number, string, number, number | null, number]>(
      `SELECT json_array(n.id, n.key, n.tag, n.stop, n.end, n.key IN (SELECT key FROM patch))
       FROM json_each(?) i CROSS JOIN node n ON n.id = i.value WHERE NOT n.gone`,
      JSON.stringify([...new Set(ids)]),
    );
    this.preloadAssets(rows.map(([, key]) => key));
    for (const [, key, tag, stop, end, isPatched] of rows)
      if (end !== null)
        this.originals.know({ key, tag, stop, end }, isPatched ? undefined : this.node(key)?.details.values);
    for (const [id, holders] of group(rows, ([each]) => each))
      this.#byId.set(
        id,
        holders.flatMap(([, key]) => this.node(key) ?? []).sort((a, b) => a.key - b.key),
      );
    return rows.flatMap(([, key]) => this.#assets.peek(key) ?? []);
  }

  /** The same for their imported XML, in one pass through the source. */
  preloadSources(keys: number[]): void {
    for (const key of keys.slice(0, this.#nodes.room / 2).sort((a, b) => a - b)) {
      this.originals.lead(key);
      this.originals.xml(key);
    }
  }

  assetsWithKeys(keys: number[]): Asset[] {
    return this.assetsWhere(WITH_KEYS, JSON.stringify(keys));
  }

  /** Notes what a query for many has found, so that asking for one needs no query. */
  protected knowOnlyHolder(node: Node): void {
    if (node.id !== null) this.#byId.get(node.id, () => [node]);
  }

  protected knowNodes(nodes: Node[]): void {
    for (const node of nodes) this.#nodes.get(node.key, () => node);
  }

  protected knowsReferrers(id: string): boolean {
    return this.#referrers.peek(id) !== undefined;
  }

  protected knowReferrers(id: string, referrers: Referrer[]): void {
    this.#referrers.get(id, () => referrers);
  }

  node(key: number): Node | undefined {
    return this.#nodes.get(key, () => this.nodesWhere('n.key = ?', key)[0]);
  }

  nodesWithId(id: string): Node[] {
    return this.#byId.get(id, () => this.nodesWhere('n.id = ? ORDER BY n.key', id));
  }

  firstWithId(id: string, tag: string): Node | undefined {
    const only = this.#byId.peek(id);
    if (only?.length === 1) return only[0]?.tag === tag ? only[0] : undefined;
    const firsts = this.#firsts.get(id, () => new Map());
    if (!firsts.has(tag)) {
      const found = this.nodesWhere('n.id = ? AND n.tag = ? ORDER BY n.key LIMIT 1', id, tag);
      this.knowNodes(found);
      firsts.set(tag, found[0]?.key ?? null);
    }
    const key = firsts.get(tag) ?? null;
    return key === null ? undefined : this.node(key);
  }

  holders(id: string): readonly Holder[] {
    return this.#holders.get(id, () =>
      this.db
        .tuples<[number, string, string | null, number]>(
          `SELECT key, tag, name, 0 FROM node WHERE id = ? AND NOT gone
         UNION ALL SELECT node, tag, NULL, 1 FROM inner_id WHERE id = ?`,
          id,
          id,
        )
        .map(([node, tag, name, inner]) => ({ node, tag, name, inner: inner === 1 })),
    );
  }

  referrers(id: string, via?: string): Referrer[] {
    const all = this.#referrers.get(id, () =>
      this.db
        .tuples<[number, string, string]>(
          'SELECT l.node, n.tag, l.via FROM link l JOIN node n ON n.key = l.node WHERE l.target = ?',
          id,
        )
        .map(([node, tag, by]) => ({ node, tag, via: by }))
        .sort((a, b) => a.node - b.node),
    );
    if (via === undefined) return all;
    if (all.length < CROWD) return all.filter((referrer) => referrer.via === via);
    const byWay = crowds.get(all) ?? group(all, (referrer) => referrer.via);
    crowds.set(all, byWay);
    return byWay.get(via) ?? [];
  }

  asset(key: number): Asset | undefined {
    return this.#assets.get(key, () => this.assetsWhere('a.key = ?', key)[0]);
  }
}
