import type { Kind } from '../railml/catalogue/field.ts';
import type { Dialect } from '../railml/document/dialect.ts';
import type { Link } from '../railml/document/facts.ts';
import { withEndTag, type Addition, type Patches, type Span } from '../railml/document/splice.ts';
import type { Asset, Holder, Model, Node, Referrer } from '../railml/model.ts';
import { Topology } from '../railml/position/topology.ts';
import { indented, leadBefore } from '../railml/xml/editor.ts';
import type { Connection, Parameter } from './connection.ts';
import { ASSET_ROW, ASSETS, NODE_ROW, toAsset, toNode, type AssetRow, type NodeRow } from './index/rows.ts';
import { keysWithTag } from './tags.ts';
import { SourceText } from './source.ts';

const CACHE_ENTRIES = 5000;
const LONGEST_LEAD = 1024;

/** A node that was imported, and is in the container that it was imported in. */
export const AT_HOME = 'end IS NOT NULL AND key NOT IN (SELECT key FROM relocation)';

function cached<K, V>(cache: Map<K, V>, key: K, load: () => V): V {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size >= CACHE_ENTRIES) cache.clear();
    value = load();
    cache.set(key, value);
  }
  return value;
}

/** Answers the railway code's questions from the index. */
export class SqlModel implements Model, Patches {
  readonly db: Connection;
  readonly dialect: Dialect;
  readonly topology: Topology = new Topology(this);
  readonly #source: SourceText;
  readonly #nodes = new Map<number, Node | undefined>();
  readonly #byId = new Map<string, Node[]>();
  readonly #referrers = new Map<string, Referrer[]>();
  readonly #assets = new Map<number, Asset | undefined>();

  constructor(db: Connection, dialect: Dialect) {
    this.db = db;
    this.dialect = dialect;
    this.#source = new SourceText(db, dialect.encoding);
  }

  /** Drops what was read. The topology is costly to read, and only tracks can change it. */
  forget(topology = true): void {
    for (const cache of [this.#nodes, this.#byId, this.#referrers, this.#assets]) cache.clear();
    if (topology) this.topology.forget();
  }

  nodesWhere(condition: string, ...parameters: Parameter[]): Node[] {
    return this.db
      .parsed<NodeRow>(`SELECT ${NODE_ROW} FROM node n WHERE NOT n.gone AND ${condition}`, ...parameters)
      .map(toNode);
  }

  nodesWithKeys(keys: number[]): Node[] {
    return this.nodesWhere('n.key IN (SELECT value FROM json_each(?)) ORDER BY n.key', JSON.stringify(keys));
  }

  assetsWithoutId(kind: Kind): Asset[] {
    return this.assetsWhere('a.kind = ? AND n.id IS NULL ORDER BY a.key', kind);
  }

  assetsWhere(condition: string, ...parameters: Parameter[]): Asset[] {
    return this.db
      .parsed<AssetRow>(`SELECT ${ASSET_ROW} FROM ${ASSETS} WHERE ${condition}`, ...parameters)
      .map((row) => {
        const { asset, node, half } = toAsset(row);
        for (const each of half ? [node, half] : [node]) cached(this.#nodes, each.key, () => each);
        return cached(this.#assets, asset.key, () => asset) ?? asset;
      });
  }

  assetsWithKeys(keys: number[]): Asset[] {
    return this.assetsWhere('a.key IN (SELECT value FROM json_each(?))', JSON.stringify(keys));
  }

  /** Notes what a query for many has found, so that asking for one needs no query. */
  protected knowOnlyHolder(node: Node): void {
    if (node.id !== null) cached(this.#byId, node.id, () => [node]);
  }

  protected knowNodes(nodes: Node[]): void {
    for (const node of nodes) cached(this.#nodes, node.key, () => node);
  }

  protected knowReferrers(id: string, referrers: Referrer[]): void {
    cached(this.#referrers, id, () => referrers);
  }

  node(key: number): Node | undefined {
    return cached(this.#nodes, key, () => this.nodesWhere('n.key = ?', key)[0]);
  }

  nodesWithId(id: string): Node[] {
    return cached(this.#byId, id, () => this.nodesWhere('n.id = ? ORDER BY n.key', id));
  }

  firstWithId(id: string, tag: string): Node | undefined {
    return this.nodesWithId(id).find((node) => node.tag === tag);
  }

  children(parent: number | null, tag?: string, limit = -1): Node[] {
    if (tag === undefined) return this.nodesWhere('n.parent IS ? LIMIT ?', parent, limit).sort((a, b) => a.key - b.key);
    return this.nodesWhere('n.parent IS ? AND n.tag = ? ORDER BY n.key LIMIT ?', parent, tag, limit);
  }

  nodesWithTag(...tags: string[]): Node[] {
    return this.nodesWithKeys(keysWithTag(this.db, tags));
  }

  trackWithPort(id: string): Node | undefined {
    return this.node(this.holders(id).find(({ tag }) => tag === 'connection')?.node ?? -1);
  }

  statingPairsOn({ key, tag, id }: Node): Node[] {
    if (tag === 'track') return this.nodesWhere("n.host = ? AND n.tag IN ('signal', 'balise') ORDER BY n.key", key);
    return this.nodesWhere('n.key IN (SELECT node FROM pair WHERE element = ?) ORDER BY n.key', id);
  }

  /** The container that a node has moved to, if it has left the one that it was imported or added in. */
  relocationOf(key: number): number | null {
    return this.db.value<number>('SELECT parent FROM relocation WHERE key = ?', key) ?? null;
  }

  /** The railML 2 track that a container lies in. */
  hostOf(container: number): number | null {
    return this.db.value<number | null>('SELECT host FROM node WHERE key = ?', container) ?? null;
  }

  firstHost(key: number): number | null {
    return this.hostOf(this.db.value<number>('SELECT home FROM relocation WHERE key = ?', key) ?? key);
  }

  hosted(track: number): Node[] {
    return this.nodesWhere('n.host = ? ORDER BY n.key', track);
  }

  holders(id: string): Holder[] {
    return this.db
      .tuples<[number, string, string | null, number]>(
        `SELECT key, tag, name, 0 FROM node WHERE id = ? AND NOT gone
         UNION ALL SELECT node, tag, NULL, 1 FROM inner_id WHERE id = ?`,
        id,
        id,
      )
      .map(([node, tag, name, inner]) => ({ node, tag, name, inner: inner === 1 }));
  }

  isRemoved(id: string): boolean {
    return this.db.value('SELECT 1 FROM node WHERE id = ? AND gone', id) !== undefined && this.holders(id).length === 0;
  }

  referrers(id: string, via?: string): Referrer[] {
    const all = cached(this.#referrers, id, () =>
      this.db
        .tuples<[number, string, string]>(
          'SELECT l.node, n.tag, l.via FROM link l JOIN node n ON n.key = l.node WHERE l.target = ?',
          id,
        )
        .map(([node, tag, by]) => ({ node, tag, via: by }))
        .sort((a, b) => a.node - b.node),
    );
    return via === undefined ? all : all.filter((referrer) => referrer.via === via);
  }

  referringNodes(id: string, via: string, tag: string): Node[] {
    const nodes: Node[] = [];
    for (const referrer of this.referrers(id)) {
      const node = referrer.via === via && referrer.tag === tag ? this.node(referrer.node) : undefined;
      if (node) nodes.push(node);
    }
    return nodes;
  }

  links(key: number): Link[] {
    return this.db.tuples<Link>('SELECT target, via FROM link WHERE node = ?', key);
  }

  asset(key: number): Asset | undefined {
    return cached(this.#assets, key, () => this.assetsWhere('a.key = ?', key)[0]);
  }

  keysOn(element: number): number[] {
    return this.db.values('SELECT key FROM asset WHERE element = ?', element);
  }

  assetsOn(element: number, from?: number, to?: number): Asset[] {
    if (from === undefined || to === undefined) return this.assetsWhere('a.element = ? ORDER BY a.key', element);
    return this.assetsWhere('a.element = ? AND a.offset BETWEEN ? AND ? ORDER BY a.offset, a.key', element, from, to);
  }

  xml(key: number): string | null {
    const patch = this.db.row<{ xml: string | null }>('SELECT xml FROM patch WHERE key = ?', key);
    return patch ? patch.xml : this.sourceXml(key);
  }

  sourceXml(key: number): string | null {
    const span = this.span(key);
    if (!span) return null;
    const text = this.#source.slice(key, span.stop);
    return span.stop < span.end ? withEndTag(text) : text;
  }

  lead(key: number): string {
    const parent = this.db.value<number>('SELECT parent FROM addition WHERE key = ?', key);
    if (parent === undefined) {
      const before = this.#source.slice(key - LONGEST_LEAD, key);
      return leadBefore(before, before.length);
    }
    const sibling = this.db.value<number>(`SELECT key FROM node WHERE parent = ? AND ${AT_HOME} LIMIT 1`, parent);
    if (sibling !== undefined) return this.lead(sibling);
    return indented(this.lead(parent), this.dialect);
  }

  span(key: number): Span | undefined {
    return this.db.row<Span>('SELECT key, tag, stop, end FROM node WHERE key = ? AND end IS NOT NULL', key);
  }

  /** Also of a node that is removed. */
  tagOf(key: number): string {
    return (
      this.db.value<string>(
        'SELECT tag FROM addition WHERE key = ? UNION ALL SELECT tag FROM node WHERE key = ?',
        key,
        key,
      ) ?? ''
    );
  }

  patched(): Span[] {
    return this.db.rows<Span>(
      'SELECT n.key, n.tag, n.stop, n.end FROM patch p CROSS JOIN node n ON n.key = p.key WHERE n.end IS NOT NULL',
    );
  }

  additions(): Addition[] {
    return this.db.rows<Addition>(
      `SELECT n.key, n.parent, n.tag FROM patch p CROSS JOIN node n ON n.key = p.key
       WHERE NOT n.gone AND (n.end IS NULL OR n.key IN (SELECT key FROM relocation)) ORDER BY n.key`,
    );
  }

  lastChildren(parent: number): { name: string; end: number }[] {
    return this.db.rows(
      `SELECT tag AS name, max(end) AS end FROM node WHERE parent = ? AND ${AT_HOME} GROUP BY tag ORDER BY 2`,
      parent,
    );
  }
}
