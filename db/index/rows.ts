import { NID_BG, NID_C } from '../../railml/assets/groups.ts';
import { folded, sortKey } from '../../railml/catalogue/sorting.ts';
import { itemsOf, numberOf } from '../../railml/catalogue/values.ts';
import type { Facts } from '../../railml/document/facts.ts';
import type { Asset, Node } from '../../railml/model.ts';
import { Inserter, type Connection } from '../connection.ts';

export interface Placement {
  key: number;
  parent: number | null;
  host: number | null;
  tag: string;
  stop: number | null;
  end: number | null;
}

export const NODE_COLUMNS = 'n.key, n.parent, n.host, n.tag, n.id, n.name, n.details';
export type NodeRow = [number, number | null, number | null, string, string | null, string | null, string | null];

export function toNode([key, parent, host, tag, id, name, details]: NodeRow): Node {
  return {
    key,
    parent,
    host,
    tag,
    id,
    name,
    details: details === null ? {} : (JSON.parse(details) as Node['details']),
  };
}

export const ASSETS = 'asset a JOIN asset_values v ON v.key = a.key';
export const ASSET_COLUMNS =
  'a.key, a.kind, a.tag, v.id, v.name, a.half, v.vals, v.origins, a.grp, a.track, a.element, a.share, a.offset';
type Key = number | null;
export type AssetRow = [
  number,
  Asset['kind'],
  string,
  string | null,
  string | null,
  Key,
  string,
  string,
  Key,
  Key,
  Key,
  Key,
  Key,
];

export function toAsset([
  key,
  kind,
  tag,
  id,
  name,
  half,
  values,
  origins,
  group,
  track,
  element,
  share,
  offset,
]: AssetRow): Asset {
  const parsed = { values: JSON.parse(values) as Asset['values'], origins: JSON.parse(origins) as Asset['origins'] };
  return { key, kind, tag, id, name, half, ...parsed, group, track, element, share, offset };
}

const SEARCHED = ['name', 'id', 'code', 'signalIL.id', 'genericAspect', NID_BG, 'groupID'];
const SEARCHED_LISTS = ['designator', 'otherNames', 'signalIL.designator', 'signalIL.assetName'];

function searchText({ values }: Asset): string {
  // "BG1207" is to find "BG 1207".
  const { name } = values;
  let text = typeof name === 'string' && name.includes(' ') ? `${name.replaceAll(' ', '')}\n` : '';
  for (const key of SEARCHED) if (values[key] !== undefined) text += `${String(values[key])}\n`;
  for (const key of SEARCHED_LISTS) for (const item of itemsOf(values[key])) text += `${item.replace(/@[^@]*$/, '')}\n`;
  return folded(text);
}

/** Writes index rows, for the import and for edits alike. */
export class IndexWriter {
  readonly #nodes: Inserter;
  readonly #innerIds: Inserter;
  readonly #links: Inserter;
  readonly #assets: Inserter;
  readonly #values: Inserter;

  constructor(db: Connection) {
    const row = (width: number): string => `(${Array<string>(width).fill('?').join(',')})`;
    this.#nodes = new Inserter(db, 'INSERT OR REPLACE INTO node', '(?,?,?,?,?,?,0,?,?,?)');
    this.#innerIds = new Inserter(db, 'INSERT INTO inner_id', row(4));
    this.#links = new Inserter(db, 'INSERT OR IGNORE INTO link', row(3));
    this.#assets = new Inserter(db, 'INSERT INTO asset', row(14));
    this.#values = new Inserter(db, 'INSERT INTO asset_values', row(5));
  }

  node({ key, parent, host, tag, stop, end }: Placement, facts: Facts): void {
    const details = JSON.stringify(facts.details);
    this.#nodes.add(key, parent, host, tag, stop, end, facts.id, facts.name, details === '{}' ? null : details);
    facts.innerIds.forEach(([id, innerTag], seq) => this.#innerIds.add(key, seq, id, innerTag));
    for (const [target, via] of facts.links) this.#links.add(key, via, target);
  }

  asset(asset: Asset): void {
    const { key, values } = asset;
    this.#assets.add(
      key,
      asset.kind,
      asset.tag,
      asset.half,
      asset.group,
      asset.track,
      asset.element,
      asset.share,
      asset.offset,
      numberOf(values['mileage']),
      numberOf(values[NID_C] ?? values['countryID']),
      numberOf(values[NID_BG] ?? values['groupID']),
      sortKey(asset.name ?? asset.id ?? ''),
      searchText(asset),
    );
    this.#values.add(key, asset.id, asset.name, JSON.stringify(values), JSON.stringify(asset.origins));
  }

  flush(): void {
    for (const inserter of [this.#nodes, this.#innerIds, this.#links, this.#assets, this.#values]) inserter.flush();
  }
}
