import { findNode, referringNodes, type Node, type Nodes } from '../nodes.ts';
import { isRailml2 } from '../version.ts';
import { NetElement } from './element.ts';
import { lineOf, type Line } from './line.ts';
import { firstRangeAmong, type FirstRange } from './ranges.ts';
import { junctionsOf, stretchesOn } from './stretches.ts';
import type { Exit, Port, Stretch, StretchEnd } from './types.ts';

export interface NodesWithTopology extends Nodes {
  readonly topology: Topology;
}

/** The shares of an element between which a track or speed section lies. */
export interface Cover {
  node: Node;
  from: number;
  to: number;
}

const CACHE_ENTRIES = 50_000;
const SHARE_SLACK = 1e-9;

/** Net elements, what covers them and how they join. It remembers what it has read until `forget`. */
export class Topology {
  /** Rises whenever what was read may be out of date. */
  generation = 0;
  readonly #model: NodesWithTopology;
  readonly #cache = new Map<string, unknown>();
  // Every asset asks these, so they are found without building a key.
  readonly #lines = new Map<string, Line>();
  readonly #elements = new Map<number, NetElement | undefined>();
  readonly #tracks = new Map<number, Cover[]>();
  readonly #trackRanges = new Map<number, FirstRange<Cover>>();
  readonly #exits = new Map<number, Exit[]>();
  readonly #elementsById = new Map<string, NetElement | undefined>();

  constructor(model: NodesWithTopology) {
    this.#model = model;
  }

  forget(): void {
    this.generation++;
    this.#lines.clear();
    this.#forgetElements();
  }

  #forgetElements(): void {
    for (const cache of [this.#cache, this.#elements, this.#tracks, this.#trackRanges, this.#exits, this.#elementsById])
      cache.clear();
  }

  #kept<K, T>(cache: Map<K, T>, key: K, compute: () => T): T {
    const known = cache.get(key);
    if (known !== undefined || cache.has(key)) return known as T;
    if (cache.size >= CACHE_ENTRIES) this.#forgetElements();
    const value = compute();
    cache.set(key, value);
    return value;
  }

  remember<T>(key: string, compute: () => T): T {
    return this.#kept(this.#cache, key, compute) as T;
  }

  line(system: string | null | undefined): Line {
    const id = system ?? '';
    let line = this.#lines.get(id);
    if (!line) {
      line = lineOf(id === '' ? undefined : findNode(this.#model, id, 'linearPositioningSystem'));
      this.#lines.set(id, line);
    }
    return line;
  }

  elementWithId(id: string): NetElement | undefined {
    const known = this.#elementsById.get(id);
    if (known || this.#elementsById.has(id)) return known;
    const node = findNode(this.#model, id, isRailml2(this.#model.dialect.version) ? 'track' : 'netElement');
    const element = node && this.#kept(this.#elements, node.key, () => this.#build(node));
    this.#elementsById.set(id, element);
    return element;
  }

  element(key: number | null): NetElement | undefined {
    return key === null ? undefined : this.#kept(this.#elements, key, () => this.#build(this.#model.node(key)));
  }

  #build(node: Node | undefined): NetElement | undefined {
    return node?.details.geometry && new NetElement(this.#model, node);
  }

  /** The shares between which a stretch lies, lowest first. */
  span(element: NetElement, { begin, end, isReversed }: Stretch): [number, number] {
    const shareOf = ({ pos, share, system = '', measure }: StretchEnd): number | undefined => {
      if (element.length === null || (pos === undefined && share !== undefined)) return share;
      const km = measure === undefined ? undefined : measure * this.line(system).scale;
      const offset = pos ?? (km === undefined ? undefined : element.mileage(system)?.offsetsOf(km)[0]);
      return offset === undefined ? undefined : offset / element.length;
    };
    const [first, last] = [shareOf(begin), shareOf(end)];
    // An end that is left out is the element's own, on the side that the other end leaves free.
    const runsBack = first === 1 || last === 0 || (isReversed === true && first !== 0 && last !== 1);
    const [from, to] = [first ?? (runsBack ? 1 : 0), last ?? (runsBack ? 0 : 1)];
    return from <= to ? [from, to] : [to, from];
  }

  covers(element: NetElement, tag: 'track' | 'speedSection'): Cover[] {
    const find = (): Cover[] => this.#findCovers(element, tag);
    return tag === 'track' ? this.#kept(this.#tracks, element.key, find) : this.remember(`speeds ${element.key}`, find);
  }

  #findCovers(element: NetElement, tag: string): Cover[] {
    if (isRailml2(this.#model.dialect.version)) {
      const node = tag === 'track' ? this.#model.node(element.key) : undefined;
      return node ? [{ node, from: -Infinity, to: Infinity }] : [];
    }
    return referringNodes(this.#model, element.id, 'netElementRef', tag).flatMap((node) =>
      stretchesOn(node, element.id).map((stretch) => {
        const [from, to] = this.span(element, stretch);
        return { node, from, to };
      }),
    );
  }

  /** The track at a place. Where a track and its parent both cover it, the track. */
  trackAt(element: NetElement, share: number | null): Node | undefined {
    const ranked = (): Cover[] => {
      const isPart = ({ node }: Cover): number => Number(Boolean(node.details.values?.['belongsToParent']));
      return this.covers(element, 'track').toSorted((a, b) => isPart(b) - isPart(a));
    };
    if (share === null) return this.remember(`first track ${element.key}`, () => ranked()[0]?.node);
    const ranges = this.#kept(this.#trackRanges, element.key, () => firstRangeAmong(ranked(), SHARE_SLACK));
    return ranges(Math.min(1, Math.max(0, share)))?.node;
  }

  /** Of the speed sections at a place, the one that allows most. */
  fastestAt(element: NetElement, share: number): Node | undefined {
    const speedOf = ({ node }: Cover): number => node.details.speed ?? 0;
    const ranked = (): Cover[] => this.covers(element, 'speedSection').toSorted((a, b) => speedOf(b) - speedOf(a));
    return this.remember(`fastest ${element.key}`, () => firstRangeAmong(ranked(), SHARE_SLACK))(share)?.node;
  }

  /** An element without a length has no exits, unless a length is `assumed` for it, as a drawing may. */
  exits(element: NetElement, assumed: number | null = null): Exit[] {
    const find = (): Exit[] =>
      isRailml2(this.#model.dialect.version) ? this.#connections(element) : this.#relations(element, assumed);
    return assumed === null
      ? this.#kept(this.#exits, element.key, find)
      : this.remember(`exits ${element.key} ${assumed}`, find);
  }

  #relations(element: NetElement, assumed: number | null): Exit[] {
    return junctionsOf(this.#model, element.id).flatMap(({ end, other, otherEnd }): Exit[] => {
      const next = this.elementWithId(other);
      const [length, nextLength] = [element.length ?? assumed, next?.length ?? assumed];
      if (!next || length === null || nextLength === null) return [];
      const to = { element: next.key, offset: otherEnd * nextLength };
      return [{ offset: end * length, heading: end ? 1 : -1, to, arriving: otherEnd ? -1 : 1 }];
    });
  }

  /** Where a port leads: onto the track that has its counterpart, or over that track if it only crosses it. */
  #arrivalsThrough({ ref }: Port, hasCrossed = false): Pick<Exit, 'to' | 'arriving'>[] {
    const track = this.#model.trackWithPort(ref);
    const ports = track?.details.geometry?.ports ?? [];
    const there = ports.find((port) => port.id === ref);
    if (!track || !there) return [];
    const across = ports.find((port) => port !== there && port.offset === there.offset && port.branch?.isOfCrossing);
    const needsCrossing = there.branch?.isOfCrossing && (there.branch.onlyCrosses || across?.branch?.onlyCrosses);
    const beyond = across && needsCrossing && !hasCrossed ? this.#arrivalsThrough(across, true) : [];
    if (there.branch?.onlyCrosses) return beyond;
    return [{ to: { element: track.key, offset: there.offset }, arriving: there.heading === 1 ? -1 : 1 }, ...beyond];
  }

  #connections(element: NetElement): Exit[] {
    const ports = element.node.details.geometry?.ports?.filter(({ branch }) => !branch?.onlyCrosses) ?? [];
    return ports.flatMap((port) =>
      this.#arrivalsThrough(port).map((arrival) => ({ offset: port.offset, heading: port.heading, ...arrival })),
    );
  }
}
