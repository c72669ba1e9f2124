import { openSides } from '../network/bearings.ts';
import type { Edge, Hand, Junction, Leg, Network } from '../network/network.ts';
import { Heights, type Above } from './heights.ts';
import { findSidings, shortened, type Siding } from './sidings.ts';

// Step 3: a switch's hand says which of two edges is the upper. An edge that passes a junction lies above all its legs
// or below them all, which carries that knowledge through the network.

const MOST_ROUNDS = 12;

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

function stateHands(heights: Heights, hands: Hand[]): void {
  for (const above of hands.map(aboveByHand)) if (above) heights.state(above);
}

/** `blocked` are the sidings that lie in the way of a junction. */
function infer(
  order: Junction[],
  sidings: Map<Edge, Siding>,
  isFirm: (hand: Hand) => boolean,
): { heights: Heights; blocked: Passing[] } {
  const heights = new Heights();
  const underWay = new Map<number, Set<Edge>>();
  const bySidings: Passing[] = [];
  for (const junction of order) {
    const edges = underWay.get(junction.part) ?? new Set<Edge>();
    underWay.set(junction.part, edges);
    for (const { edge } of junction.ins) edges.delete(edge);
    const [one, other] = crossedWays(junction) ?? [];
    if (one && other) heights.equate([one[0].edge, other[0].edge], [other[1].edge, one[1].edge]);
    stateHands(heights, junction.hands.filter(isFirm));
    for (const edge of edges) {
      if (sidings.has(edge)) bySidings.push({ edge, junction });
      else pass(heights, { edge, junction });
    }
    for (const { edge } of junction.outs) edges.add(edge);
  }
  // These come last, so that where something has to give way, it is the shortest siding.
  bySidings.sort((a, b) => (sidings.get(b.edge)?.metres ?? 0) - (sidings.get(a.edge)?.metres ?? 0));
  return { heights, blocked: bySidings.filter((passing) => !pass(heights, passing)) };
}

function noteDoubt(heights: Heights, junction: Junction): void {
  if (junction.role !== 'real' || junction.isCrossing || junction.station !== undefined) return;
  for (const [first, ...others] of openSides(junction)) {
    const follows = others.every(({ edge }) => first && heights.holds([first.edge, edge]) !== undefined);
    if (junction.doubt !== 'guessed') junction.doubt = follows ? 'inferred' : 'guessed';
  }
}

/** Also changes the order where that lets a siding end before a line that would have to cross it. */
export function inferHeights(
  network: Network,
  firstOrder: Junction[],
): { heights: Heights; order: Junction[]; isFirm: (hand: Hand) => boolean } {
  const hands = network.junctions.flatMap((junction) => junction.hands);
  // In a file that states no hand, the coordinates are its word.
  const hasStated = hands.some(({ isStated }) => isStated);
  const isFirm = ({ isStated }: Hand): boolean => isStated || !hasStated;
  const sidings = findSidings(network);
  let order = firstOrder;
  let { heights, blocked } = infer(order, sidings, isFirm);
  for (let round = 0; round < MOST_ROUNDS && blocked.length > 0; round++) {
    for (const { edge, junction } of blocked) {
      const siding = sidings.get(edge);
      if (siding) order = shortened(order, siding, junction);
    }
    ({ heights, blocked } = infer(order, sidings, isFirm));
  }
  stateHands(heights, hands);
  for (const junction of network.junctions) noteDoubt(heights, junction);
  return { heights, order, isFirm };
}
