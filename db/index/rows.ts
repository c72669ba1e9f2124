import { nameFor } from '../../railml/assets/derive.ts';
import { elementNamed, isHalfTag, keyIn } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { NID_BG, NID_C } from '../../railml/catalogue/keys.ts';
import { folded, sortKey } from '../../railml/catalogue/sorting.ts';
import { itemsOf, numberOf, withoutSecond } from '../../railml/catalogue/values.ts';
import type { Facts } from '../../railml/document/facts.ts';
import type { Asset, Origins } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import { Inserter, type Sink } from '../file/connection.ts';

export interface Placement {
  key: number;
  parent: number | null;
  host: number | null;
  tag: string;
  stop: number | null;
  end: number | null;
}

// Rows are read as one JSON text each, which is twice as quick as column by column.
const NODE_PARTS = 'n.key, n.parent, n.host, n.tag, n.id, n.name, json(n.details)';
export const NODE_ROW = `json_array(${NODE_PARTS})`;

type Figure = number | null;
type Text = string | null;
export type NodeRow = [number, Figure, Figure, string, Text, Text, Node['details'] | null];

export function toNode(row: [...NodeRow, ...unknown[]]): Node {
  return { key: row[0], parent: row[1], host: row[2], tag: row[3], id: row[4], name: row[5], details: row[6] ?? {} };
}

/** Before a kind, it keeps the row out of every query by kind. */
const UNLISTED = '-';

export const ASSETS = 'asset a CROSS JOIN node n ON n.key = a.key LEFT JOIN node h ON h.key = a.half';
export const ASSET_ROW = `json_array(${NODE_PARTS}, a.kind, a.grp, a.track, a.element, a.share, a.offset, a.mileage,
  json(a.extra), json(a.inherited), h.key, h.parent, h.id, h.name, json(h.details), h.tag, a.line_rank)`;

export type AssetRow = [
  ...NodeRow,
  string,
  Figure,
  Figure,
  Figure,
  Figure,
  Figure,
  Figure,
  Values,
  Origins | null,
  Figure,
  Figure,
  Text,
  Text,
  NodeRow[6],
  string,
  Figure,
];

/** An asset with the one or two nodes that it is made of. */
export function toAsset(row: AssetRow): { asset: Asset; node: Node; half: Node | undefined } {
  const node = toNode(row);
  const [key, , , tag, id, , , listed, group, track, element, share, offset, mileage, extra, inherited, halfKey] = row;
  const half = halfKey === null ? undefined : toNode([halfKey, row[17], null, row[21], row[18], row[19], row[20]]);

  const values: Values = Object.assign({}, node.details.values, extra, half?.details.values);
  if (mileage !== null) values['mileage'] = mileage;
  const origins: Origins = {};
  for (const field in extra) origins[field] = 'derived';
  if (inherited !== null) Object.assign(origins, inherited);
  const isListed = !listed.startsWith(UNLISTED);
  const kind = (isListed ? listed : listed.slice(UNLISTED.length)) as Asset['kind'];
  const name = nameFor(values, node, half);
  return {
    node,
    half,
    asset: {
      key,
      kind,
      tag,
      id,
      name,
      half: halfKey,
      isListed,
      values,
      origins,
      group,
      track,
      element,
      share,
      offset,
      lineRank: row[22],
    },
  };
}

const SEARCHED = ['name', 'id', 'code', 'genericAspect', NID_BG, 'groupID'];
const SEARCHED_LISTS = ['designator', 'otherNames'];
/** By the tag of a physical element, or of a half that stands alone. */
const searchedLists = new Map<string, string[]>();

function listsOf(tag: string): string[] {
  const half = elementNamed('3.3', tag)?.half?.tag ?? (isHalfTag(tag) ? tag : undefined);
  const inHalf = half ? ['id', 'designator', 'assetName'].map((name) => keyIn(half, name)) : [];
  const lists = [...SEARCHED_LISTS, ...inHalf];
  searchedLists.set(tag, lists);
  return lists;
}

function searchText({ values, tag }: Asset): string {
  // "BG1207" is to find "BG 1207".
  const { name } = values;
  let text = typeof name === 'string' && name.includes(' ') ? `${name.replaceAll(' ', '')}\n` : '';
  for (const key of SEARCHED) if (values[key] !== undefined) text += `${String(values[key])}\n`;
  const lists = searchedLists.get(tag) ?? listsOf(tag);
  for (const key of lists) for (const item of itemsOf(values[key])) text += `${withoutSecond(item)}\n`;
  return folded(text);
}

export function detailsText({ details }: Facts): string | null {
  const text = JSON.stringify(details);
  return text === '{}' ? null : text;
}

/** Writes index rows, for the import and for edits alike. */
export class IndexWriter {
  readonly #nodes: Inserter;
  readonly #innerIds: Inserter;
  readonly #links: Inserter;
  readonly #pairs: Inserter;
  readonly #assets: Inserter;

  constructor(db: Sink) {
    const row = (width: number): string => `(${Array<string>(width).fill('?').join(',')})`;
    this.#nodes = new Inserter(db, 'INSERT OR REPLACE INTO node', '(?,?,?,?,?,?,0,?,?,jsonb(?))');
    this.#innerIds = new Inserter(db, 'INSERT INTO inner_id', row(4));
    this.#links = new Inserter(db, 'INSERT OR IGNORE INTO link', row(3));
    this.#pairs = new Inserter(db, 'INSERT OR IGNORE INTO pair', row(2));
    this.#assets = new Inserter(db, 'INSERT OR REPLACE INTO asset', row(17));
  }

  node({ key, parent, host, tag, stop, end }: Placement, facts: Facts, pairedOn: string[]): void {
    this.#nodes.add(key, parent, host, tag, stop, end, facts.id, facts.name, detailsText(facts));
    facts.innerIds.forEach(([id, innerTag], seq) => this.#innerIds.add(key, seq, id, innerTag));
    for (const [target, via] of facts.links) this.#links.add(key, via, target);
    for (const element of pairedOn) this.#pairs.add(key, element);
  }

  asset(asset: Asset): void {
    const { key, values, origins } = asset;
    const extra: Values = {};
    let inherited: Origins | undefined;
    for (const field in origins) {
      extra[field] = values[field] ?? null;
      if (origins[field] !== 'derived') (inherited ??= {})[field] = origins[field] ?? 'derived';
    }
    this.#assets.add(
      key,
      asset.isListed ? asset.kind : UNLISTED + asset.kind,
      asset.tag,
      asset.half,
      asset.group,
      asset.track,
      asset.element,
      asset.share,
      asset.offset,
      asset.lineRank,
      numberOf(values['mileage']),
      numberOf(values[NID_C] ?? values['countryID']),
      numberOf(values[NID_BG] ?? values['groupID']),
      sortKey(asset.name ?? asset.id ?? ''),
      searchText(asset),
      JSON.stringify(extra),
      inherited ? JSON.stringify(inherited) : null,
    );
  }

  flush(): void {
    for (const inserter of [this.#nodes, this.#innerIds, this.#links, this.#pairs, this.#assets]) inserter.flush();
  }
}
