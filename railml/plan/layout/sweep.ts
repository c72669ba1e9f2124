import { clamp } from '../geometry.ts';
import type { Edge, Hand, Junction, Leg, Network } from '../network/network.ts';
import type { Heights } from './heights.ts';
import { aboveByHand, crossedWays, inferHeights } from './inference.ts';

// Step 4: a sweep from left to right keeps the edges in a list from the top down. It decides what is still open, and
// where the legs of a junction do not lie next to each other in their order, it builds bridges.

/** Metres before the junction that needs it. */
const BRIDGE_LEAD = 30;
/** How many edges above and below a junction its level is kept clear of. */
const NEIGHBOURS = 4;

export interface Swept {
  /** From left to right, with the bridges. */
  order: Junction[];
  /** Junctions that follow each other in one space between two edges, and so must be drawn in that order. */
  successions: [Junction, Junction][];
}

function straightFirst(legs: Leg[]): Leg[] {
  return legs.toSorted((a, b) => Number(a.isBranch ?? 0) - Number(b.isBranch ?? 0));
}

function partOf(edge: Edge): number {
  return edge.end.junction.part;
}

class Sweep implements Swept {
  readonly order: Junction[] = [];
  readonly successions: [Junction, Junction][] = [];
  readonly #network: Network;
  readonly #heights: Heights;
  readonly #isFirm: (hand: Hand) => boolean;
  readonly #edges: Edge[] = [];
  /** For the space above each edge and below the last: the latest junction in it or on its border. */
  readonly #latest: (Junction | undefined)[] = [undefined];

  constructor(network: Network, heights: Heights, isFirm: (hand: Hand) => boolean) {
    [this.#network, this.#heights, this.#isFirm] = [network, heights, isFirm];
  }

  /** The junction's legs on the left lie in the list from `at` on, and those on the right take their place. */
  #take(junction: Junction, at: number): void {
    const { ins, outs } = junction;
    junction.above = this.#edges.slice(Math.max(0, at - NEIGHBOURS), at);
    junction.below = this.#edges.slice(at + ins.length, at + ins.length + NEIGHBOURS);
    this.#edges.splice(at, ins.length, ...outs.map(({ edge }) => edge));
    const before = this.#latest.splice(at, ins.length + 1, junction, ...outs.map(() => junction));
    for (const earlier of new Set(before)) if (earlier) this.successions.push([earlier, junction]);
    this.order.push(junction);
  }

  /** The part of an edge before a bridge becomes an edge of its own, and it is that which earlier junctions lie beside. */
  #cutAt(edge: Edge, along: number): Edge {
    const [from, to] = [edge.start.junction.along, edge.end.junction.along];
    const first = this.#network.cutOff(edge, clamp((along - from) / (to - from) || 0, 0.05, 0.95));
    const since = this.order.slice(this.order.lastIndexOf(first.start.junction));
    for (const neighbours of since.flatMap(({ above, below }) => [above, below]))
      if (neighbours.includes(edge)) neighbours[neighbours.indexOf(edge)] = first;
    return first;
  }

  /** Lets the edge at `at` and the one below it change places. */
  #bridge(at: number, before: Junction): void {
    const [upper, lower] = this.#edges.slice(at, at + 2);
    if (!upper || !lower) return;
    const since = Math.max(upper.start.junction.along, lower.start.junction.along);
    const along = Math.max((since + before.along) / 2, before.along - BRIDGE_LEAD);
    const [fromAbove, fromBelow] = [this.#cutAt(upper, along).end, this.#cutAt(lower, along).end];
    const bridge = this.#network.addJunction([fromAbove, fromBelow, lower.start, upper.start], 'bridge');
    [bridge.ins, bridge.outs] = [
      [fromAbove, fromBelow],
      [lower.start, upper.start],
    ];
    [bridge.along, bridge.part, bridge.group] = [along, before.part, before.group];
    bridge.crossed = [fromAbove, upper.start];
    for (const leg of [fromAbove, fromBelow]) leg.side = -1;
    for (const leg of [fromBelow, lower.start]) leg.way = 1;
    this.#take(bridge, at);
  }

  /** Sorts one side's legs by the junction's firm hands, and else leaves them in their order. */
  #byHands(junction: Junction, legs: Leg[]): Leg[] {
    const stated = junction.hands.filter(this.#isFirm).map(aboveByHand);
    const isAbove = (a: Leg, b: Leg): boolean => stated.some((above) => above?.[0] === a.edge && above[1] === b.edge);
    return legs.toSorted((a, b) => Number(isAbove(b, a)) - Number(isAbove(a, b)));
  }

  #orderIns(junction: Junction): Leg[] {
    const asTheyCome = junction.ins.toSorted((a, b) => this.#edges.indexOf(a.edge) - this.#edges.indexOf(b.edge));
    const ways = crossedWays(junction);
    if (!ways) return this.#byHands(junction, asTheyCome);
    // The hands on a slip's far side say how its ways must arrive.
    const farSide = asTheyCome.flatMap((leg) => ways.find(([from]) => from === leg)?.[1] ?? []).reverse();
    const nearSide = this.#byHands(junction, farSide).flatMap((leg) => ways.find(([, to]) => to === leg)?.[0] ?? []);
    return this.#byHands(junction, nearSide.reverse());
  }

  /** A branch of which nothing is known leads outwards, away from the other tracks. */
  #orderOuts(junction: Junction, isInUpperHalf: boolean): Leg[] {
    const ways = crossedWays(junction);
    if (ways) return junction.ins.flatMap((leg) => ways.find(([from]) => from === leg)?.[1] ?? []).reverse();
    const ordered: Leg[] = [];
    for (const leg of straightFirst(junction.outs)) {
      const others = ordered.map(({ edge }) => edge);
      const place = this.#heights.placeAmong(leg.edge, others, isInUpperHalf ? 0 : others.length);
      this.#heights.settle(leg.edge, others, place);
      ordered.splice(place, 0, leg);
    }
    return ordered;
  }

  /** Moves the edges that end at a junction to their places, one neighbour at a time. */
  #rearrange(wanted: Edge[], junction: Junction): void {
    wanted.forEach((edge, place) => {
      if (this.#edges[place] === edge) return;
      for (let at = this.#edges.indexOf(edge); at > place; at--) this.#bridge(at - 1, junction);
    });
  }

  visit(junction: Junction): void {
    const [[straightIn], [straightOut]] = [straightFirst(junction.ins), straightFirst(junction.outs)];
    const passing = this.#edges.filter((edge) => edge.end.junction !== junction);
    // Parts that do not touch lie one below the other.
    const first = passing.filter((edge) => partOf(edge) < junction.part).length;
    const others = passing.filter((edge) => partOf(edge) === junction.part);
    const overhead = straightIn && this.#edges.slice(0, this.#edges.indexOf(straightIn.edge));
    const wished = overhead ? overhead.filter((edge) => others.includes(edge)).length : others.length;
    // With one leg on the left there is nothing to choose.
    const isFree = straightOut && junction.ins.length !== 1;
    const place = isFree ? this.#heights.placeAmong(straightOut.edge, others, wished) : wished;

    junction.ins = this.#orderIns(junction);
    this.#rearrange(passing.toSpliced(first + place, 0, ...junction.ins.map(({ edge }) => edge)), junction);
    junction.outs = this.#orderOuts(junction, place < others.length / 2);
    for (const { edge } of junction.outs) this.#heights.settle(edge, others, place);
    this.#take(junction, first + place);
  }
}

export function sweep(network: Network, firstOrder: Junction[]): Swept {
  const { heights, order, isFirm } = inferHeights(network, firstOrder);
  const swept = new Sweep(network, heights, isFirm);
  for (const junction of order) swept.visit(junction);
  return swept;
}
