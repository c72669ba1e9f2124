import { Kinship } from '../../railml/assets/kinship.ts';
import { idKeyOf } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import type { Dialect } from '../../railml/document/dialect.ts';
import type { Facts } from '../../railml/document/facts.ts';
import type { Graph } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import { OWNS_BY } from '../../railml/position/stations.ts';
import { Topology } from '../../railml/position/topology.ts';
import type { Placement } from './rows.ts';

/** The links that deriving an asset follows backwards. */
const FOLLOWED = [
  'belongsToBaliseGroup',
  'belongsToParent',
  'baliseRef',
  'refersTo',
  'refersToSignal',
  'netElementRef',
  'elementA',
  'elementB',
  'elementPart',
  'networkResource',
  'refersToElement',
  'trackRef',
  ...OWNS_BY,
];
/** What is kept of an asset before its values: its key, parent, host, name and shape. */
const HEAD = 5;
const PAGE_SLOTS = 2 ** 15;

type Slot = Values[string] | Shape;

interface Shape {
  tag: string;
  fields: string[];
  /** An object with these fields, which is quicker to copy than to build. */
  blank: Values;
}

/** One item, or several. Most ids have few referrers, and an array each would double the memory. */
type Few = number | number[];

function append<K>(map: Map<K, Few>, key: K, item: number): void {
  const known = map.get(key);
  if (Array.isArray(known) && known.length > 16) known.push(item);
  else map.set(key, known === undefined ? item : ([] as number[]).concat(known, item));
}

/**
 * A file's nodes as they are read, so that deriving its assets needs no query. As objects, a country's assets
 * would take twice the memory and keep the collector busy, so they lie flat in pages until they are asked for.
 */
export class MemoryGraph implements Graph {
  readonly dialect: Dialect;
  readonly topology: Topology = new Topology(this);
  readonly kinship: Kinship = new Kinship(this);
  readonly #pages: Slot[][] = [];
  #end = 0;
  #previous: { shape: Shape; page: Slot[]; at: number } | undefined;
  readonly #shapes = new Map<string, Shape>();
  /** In the order of reading: each node itself, or its place in the pages. */
  readonly #entries: (Node | number)[] = [];
  readonly #whole = new Map<number, Node>();
  /** By element, and made only when one of those is looked for. Most files never name a balise. */
  readonly #byId = new Map<string, Map<string, number>>();
  readonly #referrers = new Map(FOLLOWED.map((via) => [via, new Map<string, Few>()]));
  /** By the id of a net element, or the key of a railML 2 track. */
  readonly #pairs = new Map<string | number, Few>();
  readonly #ports = new Map<string, Node>();

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  add({ key, parent, host, tag }: Placement, { id, name, details, links }: Facts, pairedOn: string[]): void {
    const index = this.#entries.length;
    if (details.values && tag !== 'track')
      this.#entries.push(this.#flatten([key, parent, host, name], tag, details.values));
    else {
      // Projections, and borders that tell no mileage, are for the plan alone.
      const isNeeded = details.spots ? pairedOn.length > 0 || tag !== 'border' : !details.projection;
      const node = { key, parent, host, tag, id, name, details: isNeeded ? details : {} };
      for (const port of details.geometry?.ports ?? []) if (!this.#ports.has(port.id)) this.#ports.set(port.id, node);
      this.#entries.push(node);
      this.#whole.set(key, node);
    }

    for (const element of pairedOn) append(this.#pairs, element, index);
    if (host !== null && details.values?.['measure'] !== undefined) append(this.#pairs, host, index);
    for (const [target, via] of links) {
      const referrers = this.#referrers.get(via);
      if (referrers) append(referrers, target, index);
    }
  }

  #shapeOf(tag: string, fields: string[]): Shape {
    const last = this.#previous?.shape;
    if (
      last?.tag === tag &&
      last.fields.length === fields.length &&
      last.fields.every((field, at) => field === fields[at])
    )
      return last;
    const name = `${tag} ${fields.join()}`;
    const shape = this.#shapes.get(name) ?? {
      tag,
      fields,
      blank: JSON.parse(JSON.stringify(Object.fromEntries(fields.map((field) => [field, null])))) as Values,
    };
    this.#shapes.set(name, shape);
    return shape;
  }

  #flatten(head: Slot[], tag: string, values: Values): number {
    const shape = this.#shapeOf(tag, Object.keys(values));
    if (this.#end + HEAD + shape.fields.length > this.#pages.length * PAGE_SLOTS)
      this.#end = (this.#pages.push(Array<Slot>(PAGE_SLOTS).fill(null)) - 1) * PAGE_SLOTS;
    const [start, page, before] = [this.#end, this.#pages[this.#pages.length - 1] ?? [], this.#previous];
    const at = start % PAGE_SLOTS;
    head.forEach((slot, index) => (page[at + index] = slot));
    page[at + HEAD - 1] = shape;
    Object.values(values).forEach((value, index) => {
      // Neighbours mostly agree, and then share one string. Nothing is derived from a location's id.
      const earlier = before?.shape === shape ? before.page[before.at + HEAD + index] : undefined;
      page[at + HEAD + index] = shape.fields[index] === 'spotLocation.id' ? '' : earlier === value ? earlier : value;
    });
    this.#previous = { shape, page, at };
    this.#end += HEAD + shape.fields.length;
    return start;
  }

  #nodeAt(index: number): Node {
    const entry = this.#entries[index] ?? 0;
    if (typeof entry !== 'number') return entry;
    const [page = [], at] = [this.#pages[Math.floor(entry / PAGE_SLOTS)], entry % PAGE_SLOTS];
    const key = page[at] as number;

    const { tag, fields, blank } = page[at + HEAD - 1] as Shape;
    const values = { ...blank };
    fields.forEach((field, offset) => (values[field] = page[at + HEAD + offset] as Values[string]));
    const id = (values[idKeyOf(tag)] ?? null) as string | null;
    return { key, parent: page[at + 1], host: page[at + 2], tag, id, name: page[at + 3], details: { values } } as Node;
  }

  *assetNodes(): Generator<Node> {
    for (let index = 0; index < this.#entries.length; index++) {
      const node = this.#nodeAt(index);
      if (node.details.values) yield node;
    }
  }

  /** Deriving never needs a balise or a signal by its key. */
  node(key: number): Node | undefined {
    return this.#whole.get(key);
  }

  #idsOf(tag: string): Map<string, number> {
    const ids = new Map<string, number>();
    for (let index = this.#entries.length - 1; index >= 0; index--) {
      const entry = this.#entries[index] ?? 0;
      if (typeof entry !== 'number') {
        if (entry.tag === tag && entry.id !== null) ids.set(entry.id, index);
        continue;
      }
      const [page = [], at] = [this.#pages[Math.floor(entry / PAGE_SLOTS)], (entry % PAGE_SLOTS) + HEAD];
      const shape = page[at - 1] as Shape;
      const slot = shape.tag === tag ? shape.fields.indexOf(idKeyOf(tag)) : -1;
      if (slot >= 0) ids.set(page[at + slot] as string, index);
    }
    this.#byId.set(tag, ids);
    return ids;
  }

  firstWithId(id: string, tag: string): Node | undefined {
    const index = (this.#byId.get(tag) ?? this.#idsOf(tag)).get(id);
    return index === undefined ? undefined : this.#nodeAt(index);
  }

  #nodesAt(found: Few = [], tag?: string, limit = Infinity): Node[] {
    const nodes: Node[] = [];
    let previous: number | undefined;
    for (const index of typeof found === 'number' ? [found] : found) {
      const node = index === previous ? undefined : this.#nodeAt(index);
      if (node && (tag === undefined || node.tag === tag) && nodes.push(node) >= limit) break;
      previous = index;
    }
    return nodes;
  }

  referringNodes(id: string, via: string, tag: string, limit?: number): Node[] {
    const referrers = this.#referrers.get(via);
    // Most files use few of these ways, and an empty map is quicker to tell than to search.
    const found = referrers?.size ? referrers.get(id) : undefined;
    return found === undefined ? [] : this.#nodesAt(found, tag, limit);
  }

  nodesWithTag(tag: string): Node[] {
    return [...this.#whole.values()].filter((node) => node.tag === tag);
  }

  trackWithPort(id: string): Node | undefined {
    return this.#ports.get(id);
  }

  statingPairsOn({ key, tag, id }: Node): Node[] {
    return this.#nodesAt(this.#pairs.get(tag === 'track' ? key : (id ?? '')));
  }
}
