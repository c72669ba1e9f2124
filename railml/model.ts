import type { Kinship } from './assets/kinship.ts';
import type { Values } from './catalogue/field.ts';
import type { Kind } from './catalogue/kinds/index.ts';
import type { Link } from './document/facts.ts';
import type { Patches } from './document/patches.ts';
import type { Node } from './nodes.ts';
import type { NodesWithTopology } from './position/topology.ts';

/** An element with a given id: a node, or something inside one. */
export interface Holder {
  node: number;
  tag: string;
  name: string | null;
  inner: boolean;
}

export interface Referrer {
  node: number;
  tag: string;
  via: string;
}

/** For each value that an asset does not state itself: the key of the asset it inherits from, or "derived". */
export type Origins = Record<string, number | 'derived'>;

/** A row of a table. With an interlocking half, it is made of two nodes. */
export interface Asset {
  /** The key of its main node. */
  key: number;
  kind: Kind;
  tag: string;
  id: string | null;
  name: string | null;
  /** Its interlocking half, such as the signalIL that goes with a signalIS. */
  half: number | null;
  /** False for a further half of an asset, which no table has. */
  isListed: boolean;
  /** Own, inherited and derived values together. */
  values: Values;
  origins: Origins;
  group: number | null;
  track: number | null;
  /** The net element (in railML 2, the track) that it lies on, and how far along that. */
  element: number | null;
  share: number | null;
  offset: number | null;
  /** Where its line comes in the km order. Null without a km. */
  lineRank: number | null;
}

/** The nodes with what is worked out from many of them, which is all that assets are derived from. */
export interface Graph extends NodesWithTopology {
  readonly kinship: Kinship;
}

/** The workspace as the railway code reads it. */
export interface Model extends Graph {
  nodesWithId(id: string): Node[];
  holders(id: string): readonly Holder[];
  children(parent: number | null, tag?: string, limit?: number): Node[];
  referrers(id: string, via?: string): Referrer[];
  hosted(track: number): Node[];
  /** The railML 2 track that a node was imported or added in, wherever it has moved since. */
  firstHost(key: number): number | null;
  /** Whether the id was that of a node which has been removed, and is nothing's now. */
  isRemoved(id: string): boolean;
  links(key: number): Link[];
  asset(key: number): Asset | undefined;
  assetsOn(element: number, from?: number, to?: number): Asset[];
  /** The same assets' keys. Unlike their rows, these can be read in the middle of a write. */
  keysOn(element: number): number[];
  /** The node's XML now, and as imported. Null where it does not exist. */
  xml(key: number): string | null;
  sourceXml(key: number): string | null;
  /** The values that it had in the imported file. They are not to be changed. */
  sourceValues(key: number): Values;
  /** The white space before the node. */
  lead(key: number): string;
}

/** A model inside a transaction. Each write is seen by the next read. */
export interface Store extends Model, Pick<Patches, 'patched' | 'span'> {
  /** Replaces a node's XML, or removes the node. With `parent` it also goes into that container, or for null back to its first. */
  write(key: number, xml: string | null, parent?: number | null): void;
  /** Reserves a node, which exists once it is written. */
  reserve(parent: number, tag: string): number;
  /** The imported children that were removed, and could be brought back. */
  removedChildren(parent: number, tag?: string): number[];
  /** The container that a node was imported or added in, also once it is removed. */
  parentOf(key: number): number | null;
  /** Whether the frame held any node in the imported file. */
  hadChildren(parent: number): boolean;
}
