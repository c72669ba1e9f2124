import { least } from 'd3-array';
import { openSides } from '../network/bearings.ts';
import type { Edge, Hand, Junction, Leg, Network } from '../network/network.ts';
import { Heights, type Above } from './heights.ts';
import { findSidings, shortened, type Siding } from './sidings.ts';

// Step 3: a switch's hand says which of two edges is the upper. An edge that passes a junction lies above all its legs
// or below them all, which carries that knowledge through the network.

const MOST_ROUNDS = 12;
/** Each hand is tried with an inference of its own, so that search is kept to a station's size. */
const [MOST_SUSPECTS, MOST_SEARCHED, NEAR_A_CONFLICT] = [3, 200, 25];

interface Passing {
  edge: Edge;
  junction: Junction;
}

/** Who leaves to the right has the upper leg on the left hand. Undefined for legs on different sides. */
export function aboveByHand({ left, right }: Hand): Above | undefined {
  const { outs } = left.junction;
  if (outs.includes(left) !== outs.includes(right)) return undefined;
  return outs.includes(left) ? [left.edge, right.edge] : [right.edge, left.edge];
}

/** A crossing's two straight ways, each from left to right. */
export function crossedWays({ crossed, ins, outs }: Junction): [[Leg, Leg], [Leg, Leg]] | undefined {
  if (!crossed || ins.length !== 2 || outs.length !== 2) return undefined;
  const [from, to] = [ins, outs].map((legs) => legs.find((leg) => crossed.includes(leg)));
  const [otherFrom, otherTo] = [ins, outs].map((legs) => legs.find((leg) => !crossed.includes(leg)));
  return from && to && otherFrom && otherTo
    ? [
        [from, to],
        [otherFrom, otherTo],
      ]
    : undefined;
}

/** False if the edge cannot pass on one side of all the junction's legs. */
function pass(heights: Heights, { edge, junction: { ins, outs } }: Passing): boolean {
  return [ins, outs, [...ins.slice(0, 1), ...outs.slice(0, 1)]].every(([first, ...others]) =>
    others.every((leg) => first && heights.equate([edge, first.edge], [edge, leg.edge])),
  );
}

function stateHand(heights: Heights, hand: Hand): boolean {
  const above = aboveByHand(hand);
  return !above || heights.state(above);
}

interface Inference {
  heights: Heights;
  /** A junction for each statement that contradicts the others, and so will cost a bridge. */
  conflicts: Junction[];
  /** The sidings that lie in the way of a junction. */
  blocked: Passing[];
}

function infer(order: Junction[], sidings: Map<Edge, Siding>, trusted: Set<Hand>): Inference {
  const heights = new Heights();
  const underWay = new Map<number, Set<Edge>>();
  const conflicts: Junction[] = [];
  const bySidings: Passing[] = [];
  for (const junction of order) {
    const edges = underWay.get(junction.part) ?? new Set<Edge>();
    underWay.set(junction.part, edges);
    for (const { edge } of junction.ins) edges.delete(edge);
    const [one, other] = crossedWays(junction) ?? [];
    if (one && other) heights.equate([one[0].edge, other[0].edge], [other[1].edge, one[1].edge]);
    for (const hand of junction.hands) if (trusted.has(hand) && !stateHand(heights, hand)) conflicts.push(junction);
    for (const edge of edges) {
      if (sidings.has(edge)) bySidings.push({ edge, junction });
      else if (!pass(heights, { edge, junction })) conflicts.push(junction);
    }
    for (const { edge } of junction.outs) edges.add(edge);
  }
  // These come last, so that where something has to give way, it is the shortest siding.
  bySidings.sort((a, b) => (sidings.get(b.edge)?.metres ?? 0) - (sidings.get(a.edge)?.metres ?? 0));
  return { heights, conflicts, blocked: bySidings.filter((passing) => !pass(heights, passing)) };
}

/**
 * One wrong hand can turn half a station over. It does least harm if nothing is inferred from it, and its own two legs
 * cross next to the switch. This finds the hand, if there is one, whose distrust saves more than that one bridge.
 */
function findSuspect(
  order: Junction[],
  sidings: Map<Edge, Siding>,
  trusted: Set<Hand>,
  { conflicts }: Inference,
): Hand | undefined {
  if (conflicts.length < 2 || order.length > MOST_SEARCHED) return undefined;
  const isNear = (index: number): boolean =>
    conflicts.some((each) => Math.abs(order.indexOf(each) - index) <= NEAR_A_CONFLICT);
  const hands = order
    .filter(({ isCrossing }, index) => !isCrossing && isNear(index))
    .flatMap((junction) => junction.hands);
  const trials = hands
    .filter((hand) => trusted.has(hand))
    .map((hand) => ({ hand, ...infer(order, sidings, new Set([...trusted].filter((each) => each !== hand))) }))
    .filter((trial) => trial.conflicts.length + 1 < conflicts.length);
  return least(trials, (trial) => trial.conflicts.length + trial.blocked.length / 100)?.hand;
}

function noteDoubt(heights: Heights, junction: Junction): void {
  if (junction.role !== 'real' || junction.isCrossing || junction.station !== undefined) return;
  for (const [first, ...others] of openSides(junction)) {
    const follows = others.every(({ edge }) => first && heights.holds([first.edge, edge]) !== undefined);
    if (junction.doubt !== 'guessed') junction.doubt = follows ? 'inferred' : 'guessed';
  }
}

export interface Inferred {
  heights: Heights;
  /** Changed where that lets a siding end before a line that would have to cross it. */
  order: Junction[];
  /** How many sidings that took. */
  shortenings: number;
  /** The hands that are drawn, whatever that takes. */
  firm: Set<Hand>;
}

export function inferHeights(network: Network, firstOrder: Junction[]): Inferred {
  const hands = network.junctions.flatMap((junction) => junction.hands);
  const stated = hands.filter(({ isStated }) => isStated);
  // In a file that states no hand, the coordinates are its word.
  const firm = new Set(stated.length > 0 ? stated : hands);
  const [trusted, sidings] = [new Set(firm), findSidings(network)];
  let order = firstOrder;
  let inference = infer(order, sidings, trusted);
  for (let round = 0; round < MOST_SUSPECTS; round++) {
    const suspect = findSuspect(order, sidings, trusted, inference);
    if (!suspect) break;
    trusted.delete(suspect);
    inference = infer(order, sidings, trusted);
  }
  const shortenings = new Set(inference.blocked.map(({ edge }) => edge)).size;
  for (let round = 0; round < MOST_ROUNDS && inference.blocked.length > 0; round++) {
    for (const { edge, junction } of inference.blocked) {
      const siding = sidings.get(edge);
      if (siding) order = shortened(order, siding, junction);
    }
    inference = infer(order, sidings, trusted);
  }
  const { heights } = inference;
  for (const hand of hands) stateHand(heights, hand);
  for (const junction of network.junctions) noteDoubt(heights, junction);
  return { heights, order, shortenings, firm };
}
