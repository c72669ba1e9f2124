import type { Relations } from '../../railml/assets/dependants.ts';
import { Kinship } from '../../railml/assets/kinship.ts';
import { assetTags } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Link } from '../../railml/document/facts.ts';
import type { Addition, Patches, Span } from '../../railml/document/patches.ts';
import { isPartTag } from '../../railml/document/track-parts.ts';
import type { Asset } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import { Topology } from '../../railml/position/topology.ts';
import { isRailml2 } from '../../railml/version.ts';
import { indented } from '../../railml/xml/editor.ts';
import { IndexReader } from './reader.ts';
import { assetTagList, keysWithTag, sqlList } from './tags.ts';

/** A switch or buffer stop that is written inside a railML 2 track's own XML. */
const IS_PART = `(parent IS host AND tag IN (${sqlList(assetTags('2.5').filter((tag) => isPartTag(tag, '2.5')))}))`;

/** A node that was imported, and is written on its own in the container that it was imported in. */
export const AT_HOME = `end IS NOT NULL AND key NOT IN (SELECT key FROM relocation) AND NOT ${IS_PART}`;

/** Answers the railway code's questions from the index. */
export class SqlModel extends IndexReader implements Relations, Patches {
  readonly topology: Topology = new Topology(this);
  readonly kinship: Kinship = new Kinship(this);

  override forget(): void {
    super.forget();
    this.topology.forget();
    this.kinship.forget();
  }

  assetsWithoutId(kind: Kind): Asset[] {
    return this.assetsWhere('a.kind = ? AND n.id IS NULL ORDER BY a.key', kind);
  }

  keysWithIds(ids: string[]): number[] {
    return this.db.values(
      'SELECT n.key FROM json_each(?) i CROSS JOIN node n ON n.id = i.value WHERE NOT n.gone',
      JSON.stringify(ids),
    );
  }

  idsOfAll(keys: number[]): string[] {
    return this.db.values(
      'SELECT n.id FROM json_each(?) k CROSS JOIN node n ON n.key = k.value WHERE n.id NOTNULL AND NOT n.gone',
      JSON.stringify(keys),
    );
  }

  followersOf(ids: string[], ways: readonly string[]): [key: number, id: string | null][] {
    return this.db.tuples(
      `SELECT n.key, n.id FROM json_each(?) i CROSS JOIN link l ON l.target = i.value CROSS JOIN node n ON n.key = l.node
       WHERE +l.via IN (SELECT value FROM json_each(?))`,
      JSON.stringify(ids),
      JSON.stringify(ways),
    );
  }

  linksOfAll(keys: number[]): Link[] {
    return this.db.tuples<Link>(
      'SELECT DISTINCT l.target, l.via FROM json_each(?) k CROSS JOIN link l ON l.node = k.value',
      JSON.stringify(keys),
    );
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
    if (tag === 'track')
      return this.nodesWhere(`n.host = ? AND n.tag IN (${assetTagList(this.dialect.version)}) ORDER BY n.key`, key);
    return this.nodesWhere('n.key IN (SELECT node FROM pair WHERE element = ?) ORDER BY n.key', id);
  }

  /** The container that a node has moved to, if it has left the one that it was imported or added in. */
  relocationOf(key: number): number | null {
    if (!isRailml2(this.dialect.version)) return null;
    return this.db.value<number>('SELECT parent FROM relocation WHERE key = ?', key) ?? null;
  }

  /** The railML 2 track that a container lies in. */
  hostOf(container: number): number | null {
    return this.db.value<number | null>('SELECT host FROM node WHERE key = ?', container) ?? null;
  }

  firstHost(key: number): number | null {
    if (!isRailml2(this.dialect.version)) return null;
    return this.hostOf(this.db.value<number>('SELECT home FROM relocation WHERE key = ?', key) ?? key);
  }

  hosted(track: number): Node[] {
    return this.nodesWhere('n.host = ? ORDER BY n.key', track);
  }

  isRemoved(id: string): boolean {
    return this.db.value('SELECT 1 FROM node WHERE id = ? AND gone', id) !== undefined && this.holders(id).length === 0;
  }

  referringNodes(id: string, via: string, tag: string, limit = Infinity): Node[] {
    const nodes: Node[] = [];
    for (const referrer of this.referrers(id, via)) {
      const node = referrer.tag === tag ? this.node(referrer.node) : undefined;
      if (node && nodes.push(node) >= limit) break;
    }
    return nodes;
  }

  links(key: number): Link[] {
    return this.db.tuples<Link>('SELECT target, via FROM link WHERE node = ?', key);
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
    return this.originals.xml(key);
  }

  sourceValues(key: number): Values {
    return this.originals.values(key);
  }

  lead(key: number): string {
    const imported = this.originals.lead(key);
    if (imported !== undefined) return imported;
    const parent = this.db.value<number>('SELECT parent FROM addition WHERE key = ?', key);
    if (parent === undefined) return '';
    const sibling = this.db.value<number>(`SELECT key FROM node WHERE parent = ? AND ${AT_HOME} LIMIT 1`, parent);
    if (sibling !== undefined) return this.lead(sibling);
    return indented(this.lead(parent), this.dialect);
  }

  span(key: number): Span | undefined {
    return this.originals.span(key);
  }

  /** Also of a node that is removed. */
  /** The innermost imported node around an offset in the source. Outside the root, it is the first. */
  nodeAround(offset: number): number {
    const sql = 'SELECT key FROM node WHERE key <= ? AND end > ? ORDER BY key DESC LIMIT 1';
    return this.db.value<number>(sql, offset, offset) ?? this.db.value<number>('SELECT min(key) FROM node') ?? 0;
  }

  tagOf(key: number): string {
    return (
      this.span(key)?.tag ??
      this.db.value<string>(
        'SELECT tag FROM addition WHERE key = ? UNION ALL SELECT tag FROM node WHERE key = ?',
        key,
        key,
      ) ??
      ''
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
       WHERE NOT n.gone AND NOT ${IS_PART} AND (n.end IS NULL OR n.key IN (SELECT key FROM relocation)) ORDER BY n.key`,
    );
  }

  lastChildren(parent: number): { name: string; end: number }[] {
    return this.db.rows(
      `SELECT tag AS name, max(end) AS end FROM node WHERE parent = ? AND ${AT_HOME} GROUP BY tag ORDER BY 2`,
      parent,
    );
  }
}
