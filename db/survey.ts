import type { ResolvedLink, Sited, Survey } from '../railml/checks/context.ts';
import type { Asset } from '../railml/model.ts';
import { SqlModel } from './model.ts';

/** What a run of the checks reads for many nodes at once. */
interface Batch {
  from: number;
  to: number;
  repeated: Map<number, string[]>;
  links: Map<number, ResolvedLink[]>;
}

function gather<T>(rows: [number, T][]): Map<number, T[]> {
  const byNode = new Map<number, T[]>();
  for (const [node, item] of rows) {
    const items = byNode.get(node);
    if (items) items.push(item);
    else byNode.set(node, [item]);
  }
  return byNode;
}

/** The model with the questions that checks ask. */
export class SqlSurvey extends SqlModel implements Survey {
  #batch: Batch | undefined;
  readonly #balises = new Map<number, Sited[]>();

  override forget(topology?: boolean): void {
    super.forget(topology);
    this.#batch = undefined;
    this.#balises.clear();
  }

  /** Reads the ids and links of a range of nodes with one query each. */
  prefetch(from: number, to: number): void {
    this.#batch = this.#read(from, to);
  }

  #read(from: number, to: number): Batch {
    const repeated = this.db.tuples<[number, string]>(
      `SELECT DISTINCT node, id FROM (
         SELECT key AS node, id FROM node WHERE key BETWEEN ? AND ? AND id IS NOT NULL AND NOT gone
         UNION ALL SELECT node, id FROM inner_id WHERE node BETWEEN ? AND ?
       ) own
       WHERE (SELECT count(*) FROM node n WHERE n.id = own.id AND NOT n.gone) + (SELECT count(*) FROM inner_id i WHERE i.id = own.id) > 1`,
      from,
      to,
      from,
      to,
    );
    const links = this.db.tuples<[number, string, string, string | null]>(
      `SELECT l.node, l.via, l.target, coalesce(
         (SELECT group_concat(tag, ' ') FROM node n WHERE n.id = l.target AND NOT n.gone),
         (SELECT group_concat(tag, ' ') FROM inner_id i WHERE i.id = l.target)
       ) FROM link l WHERE l.node BETWEEN ? AND ?`,
      from,
      to,
    );
    return {
      from,
      to,
      repeated: gather(repeated),
      links: gather(links.map(([node, via, target, tags]) => [node, { via, target, tags: tags?.split(' ') ?? [] }])),
    };
  }

  #batchFor(node: number): Batch {
    return this.#batch && node >= this.#batch.from && node <= this.#batch.to ? this.#batch : this.#read(node, node);
  }

  repeatedIds(node: number): string[] {
    return this.#batchFor(node).repeated.get(node) ?? [];
  }

  resolvedLinks(node: number): ResolvedLink[] {
    return this.#batchFor(node).links.get(node) ?? [];
  }

  withIdentity(countryID: number, groupID: number): Asset[] {
    const keys = this.db.values<number>(
      'SELECT key FROM asset WHERE nid_bg = ? AND nid_c = ? ORDER BY key',
      groupID,
      countryID,
    );
    return keys.flatMap((key) => this.asset(key) ?? []);
  }

  balisesOn(element: number): Sited[] {
    let sited = this.#balises.get(element);
    if (!sited) {
      if (this.#balises.size > 5000) this.#balises.clear();
      sited = this.db
        .tuples<[number, number | null, number, string]>(
          "SELECT key, grp, offset, kind FROM asset WHERE element = ? AND offset IS NOT NULL AND +kind IN ('balises', 'balise-groups')",
          element,
        )
        .map(([key, group, offset, kind]) => ({ key, group, element, offset, isGroup: kind === 'balise-groups' }));
      this.#balises.set(element, sited);
    }
    return sited;
  }

  elementsMeasuredIn(system: string, limit: number): number[] {
    return this.db.values<number>(
      "SELECT node FROM link WHERE target = ? AND via = 'measuredIn' LIMIT ?",
      system,
      limit,
    );
  }

  isEdited(node: number): boolean {
    return this.db.value('SELECT 1 FROM patch WHERE key = ?', node) !== undefined;
  }

  /** The lowest NID_BG above all that are in use, or if that is none, the lowest free one. */
  nextGroupNumber(countryID: number): number | null {
    const used = new Set(
      this.db.values<number>('SELECT nid_bg FROM asset WHERE nid_c = ? AND nid_bg BETWEEN 0 AND 16382', countryID),
    );
    const next = Math.max(0, ...used) + 1;
    if (next <= 16382) return next;
    for (let number = 1; number <= 16382; number++) if (!used.has(number)) return number;
    return null;
  }

  commonestCountry(): number | null {
    return (
      this.db.value<number>(
        'SELECT nid_c FROM asset WHERE nid_bg IS NOT NULL GROUP BY nid_c ORDER BY count(*) DESC LIMIT 1',
      ) ?? null
    );
  }
}
