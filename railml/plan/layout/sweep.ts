import { pairs } from 'd3-array';
import type { Edge, Hand, Junction, Leg, Network } from '../network/network.ts';
import { BRIDGE_LEAD, Front } from './front.ts';
import type { Heights } from './heights.ts';
import { aboveByHand, crossedWays, type Inferred } from './inference.ts';

// Step 4: a sweep from left to right decides what is still open. Where the legs of a junction do not lie next to each
// other in their order, it builds bridges.

/** Metres of plain line on all tracks, in which these may draw together or apart. */
const ROOM_TO_BEND = 500;

function straightFirst(legs: Leg[]): Leg[] {
  return legs.toSorted((a, b) => Number(a.isBranch ?? 0) - Number(b.isBranch ?? 0));
}

function edgesOf(legs: Leg[]): Edge[] {
  return legs.map(({ edge }) => edge);
}

/** Sorts one side's legs from the top down by their firm hands, and else leaves them in their order. */
function byHands(legs: Leg[], firm: Set<Hand>): Leg[] {
  const stated = legs[0]?.junction.hands.filter((hand) => firm.has(hand)).map(aboveByHand) ?? [];
  const isAbove = (a: Leg, b: Leg): boolean => stated.some((above) => above?.[0] === a.edge && above[1] === b.edge);
  return legs.toSorted((a, b) => Number(isAbove(b, a)) - Number(isAbove(a, b)));
}

/** At a crossing: the legs straight across from these, from the top down. */
function across(legs: Leg[], ways: [Leg, Leg][]): Leg[] {
  return legs.flatMap((leg) => ways.find((way) => way.includes(leg))?.find((other) => other !== leg) ?? []).reverse();
}

function orderIns(junction: Junction, { edges }: Front, firm: Set<Hand>): Leg[] {
  const asTheyCome = junction.ins.toSorted((a, b) => edges.indexOf(a.edge) - edges.indexOf(b.edge));
  const ways = crossedWays(junction);
  // The hands on a slip's far side say how its ways must arrive.
  return byHands(ways ? across(byHands(across(asTheyCome, ways), firm), ways) : asTheyCome, firm);
}

/** A branch of which nothing is known leads outwards, away from the other tracks. */
function orderOuts(junction: Junction, heights: Heights, isInUpperHalf: boolean): Leg[] {
  const ways = crossedWays(junction);
  if (ways) return across(junction.ins, ways);
  const ordered: Leg[] = [];
  for (const leg of straightFirst(junction.outs)) {
    const place = heights.placeAmong(leg.edge, edgesOf(ordered), isInUpperHalf ? 0 : ordered.length);
    heights.settle(leg.edge, edgesOf(ordered), place);
    ordered.splice(place, 0, leg);
  }
  return ordered;
}

function visit(junction: Junction, front: Front, { heights, firm }: Inferred): void {
  const [[straightIn], [straightOut]] = [straightFirst(junction.ins), straightFirst(junction.outs)];
  const passing = front.edges.filter(({ end }) => end.junction !== junction);
  // Parts that do not touch lie one below the other.
  const first = passing.filter(({ end }) => end.junction.part < junction.part).length;
  const others = passing.filter(({ end }) => end.junction.part === junction.part);
  const overhead = straightIn && front.edges.slice(0, front.edges.indexOf(straightIn.edge));
  const wished = overhead ? overhead.filter((edge) => others.includes(edge)).length : others.length;
  // With one leg on the left there is nothing to choose.
  const isFree = straightOut && junction.ins.length !== 1;
  const place = isFree ? heights.placeAmong(straightOut.edge, others, wished) : wished;
  const withOwn = (legs: Leg[]): Edge[] => passing.toSpliced(first + place, 0, ...edgesOf(legs));

  junction.ins = orderIns(junction, front, firm);
  const arrivals = edgesOf(junction.ins).map((edge) => front.edges.indexOf(edge));
  front.rearrange(withOwn(junction.ins), junction.along);
  const onward = orderOuts(junction, heights, place < others.length / 2);
  for (const { edge } of onward) heights.settle(edge, others, place);
  const after = withOwn(onward);
  junction.outs = crossedWays(junction) ? onward : byHands(onward, firm);
  const areOwnLegsCrossed = pairs(arrivals).some(([upper, lower]) => upper > lower) || onward[0] !== junction.outs[0];
  if (areOwnLegsCrossed && !junction.isCrossing && junction.hands.some(({ isStated }) => isStated))
    junction.doubt = 'contradicted';
  front.take(junction, first + place);
  front.rearrange(after, junction.along + BRIDGE_LEAD);
}

export function sweep(network: Network, inferred: Inferred): Front {
  const front = new Front(network);
  let reached = -Infinity;
  for (const junction of inferred.order) {
    const isFar =
      junction.along - reached >= ROOM_TO_BEND && front.edges.every(({ end }) => end.junction.along >= junction.along);
    if (isFar && front.edges.length > 1) front.allowBends((reached + junction.along) / 2);
    visit(junction, front, inferred);
    reached = Math.max(reached, junction.along);
  }
  return front;
}
