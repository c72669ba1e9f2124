import { findNode, referringNodes, type Graph, type Node } from '../model.ts';
import { isRailml2 } from '../version.ts';
import { NetElement } from './element.ts';
import { completedMarks } from './slope.ts';
import type { Heading, Mark, Point, Stretch, StretchEnd } from './types.ts';
import { metresPer } from './units.ts';

/** The shares of an element between which a track or speed section lies. */
export interface Cover {
  node: Node;
  from: number;
  to: number;
}

/** A way off an element: where, with which heading, and where that leads. */
export interface Exit {
  offset: number;
  heading: Heading;
  to: Point;
  arriving: Heading;
}

const CACHE_ENTRIES = 50_000;

/** Net elements, what covers them and how they join. It remembers what it has read until `forget`. */
export class Topology {
  /** Rises whenever what was read may be out of date. */
  generation = 0;
  readonly #model: Graph;
  readonly #cache = new Map<string, unknown>();

  constructor(model: Graph) {
    this.#model = model;
  }

  forget(): void {
    this.generation++;
    this.#cache.clear();
  }

  remember<T>(key: string, compute: () => T): T {
    const known = this.#cache.get(key);
    if (known !== undefined || this.#cache.has(key)) return known as T;
    if (this.#cache.size >= CACHE_ENTRIES) this.#cache.clear();
    const value = compute();
    this.#cache.set(key, value);
    return value;
  }

  /** The metres in one unit of a system. An unknown unit is read as metres, and the checks say so. */
  scale(system: string | null | undefined): number {
    if (!system) return 1;
    return this.remember(
      `scale ${system}`,
      () => metresPer(findNode(this.#model, system, 'linearPositioningSystem')?.details.unit ?? '') ?? 1,
    );
  }

  elementWithId(id: string): NetElement | undefined {
    return this.remember(`id ${id}`, () => {
      const node = findNode(this.#model, id, isRailml2(this.#model.dialect.version) ? 'track' : 'netElement');
      return node && this.remember(`element ${node.key}`, () => this.#build(node));
    });
  }

  element(key: number | null): NetElement | undefined {
    return key === null ? undefined : this.remember(`element ${key}`, () => this.#build(this.#model.node(key)));
  }

  #build(node: Node | undefined): NetElement | undefined {
    const geometry = node?.details.geometry;
    if (!node || !geometry) return undefined;
    const make = (marks: Mark[]): NetElement =>
      new NetElement(node.key, node.id ?? '', {
        ...geometry,
        marks: marks.map(([share, system, measure]) => [share, system, measure * this.scale(system)]),
      });
    const element = make(completedMarks(this.#model, node));
    return geometry.marks.length > 0 || node.tag === 'track' ? element : make(this.#marksFromTracks(element));
  }

  /** Some files give the mileage on the tracks' locations and not on the net elements. */
  #marksFromTracks(element: NetElement): Mark[] {
    const stretch = referringNodes(this.#model, element.id, 'netElementRef', 'track')
      .flatMap((track) => track.details.stretches ?? [])
      .find(
        (each) => each.element === element.id && each.begin.measure !== undefined && each.end.measure !== undefined,
      );
    if (!stretch) return [];
    const mark = (end: StretchEnd, otherwise: number): Mark => [
      element.shareOf(end) ?? otherwise,
      end.system ?? '',
      end.measure ?? 0,
    ];
    return [mark(stretch.begin, 0), mark(stretch.end, 1)].sort((a, b) => a[0] - b[0]);
  }

  /** The shares between which a stretch lies, lowest first. */
  span(element: NetElement, stretch: Stretch): [number, number] {
    const share = (end: StretchEnd): number | undefined =>
      element.shareOf(end.measure === undefined ? end : { ...end, measure: end.measure * this.scale(end.system) });
    const [begin, end] = [share(stretch.begin) ?? 0, share(stretch.end) ?? 1];
    return begin <= end ? [begin, end] : [end, begin];
  }

  covers(element: NetElement, tag: 'track' | 'speedSection'): Cover[] {
    return this.remember(`${tag} ${element.key}`, () => {
      if (isRailml2(this.#model.dialect.version)) {
        const node = tag === 'track' ? this.#model.node(element.key) : undefined;
        return node ? [{ node, from: -Infinity, to: Infinity }] : [];
      }
      return referringNodes(this.#model, element.id, 'netElementRef', tag).flatMap((node) =>
        (node.details.stretches ?? [])
          .filter((stretch) => stretch.element === element.id)
          .map((stretch) => {
            const [from, to] = this.span(element, stretch);
            return { node, from, to };
          }),
      );
    });
  }

  /** The track at a place. Where a track and its parent both cover it, the track. */
  trackAt(element: NetElement, share: number | null): Node | undefined {
    const at = Math.min(1, Math.max(0, share ?? 0));
    const covering = this.covers(element, 'track').filter(
      ({ from, to }) => share === null || (at >= from - 1e-9 && at <= to + 1e-9),
    );
    return (covering.find(({ node }) => node.details.values?.['belongsToParent']) ?? covering[0])?.node;
  }

  /** An element without a length has no exits, unless a length is `assumed` for it, as a drawing may. */
  exits(element: NetElement, assumed: number | null = null): Exit[] {
    return this.remember(`exits ${element.key} ${assumed}`, () =>
      isRailml2(this.#model.dialect.version) ? this.#connections(element) : this.#relations(element, assumed),
    );
  }

  #relations(element: NetElement, assumed: number | null): Exit[] {
    return (['elementA', 'elementB'] as const).flatMap((via, side) =>
      referringNodes(this.#model, element.id, via, 'netRelation').flatMap(({ details: { joint } }): Exit[] => {
        const [here, there] = [joint?.[side], joint?.[1 - side]];
        const next = there && this.elementWithId(there[0]);
        const [length, nextLength] = [element.length ?? assumed, next?.length ?? assumed];
        if (!here || !there || !next || length === null || nextLength === null) return [];
        const to = { element: next.key, offset: there[1] ? nextLength : 0 };
        return [{ offset: here[1] ? length : 0, heading: here[1] ? 1 : -1, to, arriving: there[1] ? -1 : 1 }];
      }),
    );
  }

  #connections(element: NetElement): Exit[] {
    const ports = this.#model.node(element.key)?.details.geometry?.ports ?? [];
    return ports.flatMap(({ ref, offset, heading }): Exit[] => {
      const track = this.#model.holders(ref)[0]?.node;
      const there =
        track === undefined
          ? undefined
          : this.#model.node(track)?.details.geometry?.ports?.find((port) => port.id === ref);
      if (track === undefined || !there) return [];
      return [
        { offset, heading, to: { element: track, offset: there.offset }, arriving: there.heading === 1 ? -1 : 1 },
      ];
    });
  }
}
