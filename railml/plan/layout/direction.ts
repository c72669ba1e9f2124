import { greatest, sum } from 'd3-array';
import type { Edge, Junction, Leg, Network } from '../network/network.ts';
import { Parity } from '../network/parity.ts';

// Step 1: every edge gets a way from left to right, so that trains pass each junction from one side to the other.

/** Positive if an edge runs with the km, or for want of any with its elements. */
function risingMetres({ pieces }: Edge): number {
  return sum(pieces, ({ element, from, to, metres }) => {
    const rising = element.risingAt(((from + to) / 2) * (element.length ?? 0)) ?? 0.001;
    return Math.sign(to - from) * rising * metres;
  });
}

function relateAtJunction(sides: Parity<Leg>, { legs }: Junction): void {
  for (const leg of legs) {
    const first = legs.find(({ way }) => way === leg.way) ?? leg;
    sides.relate(first, leg, first.side === leg.side);
  }
}

/** Lets an edge turn back at a share of its length. Returns its part before the turn. */
function turnBack(network: Network, edge: Edge, share: number): Edge {
  const first = network.cutOff(edge, share);
  network.addJunction([first.end, edge.start], 'turn');
  return first;
}

function sortLegs(junction: Junction): void {
  junction.ins = junction.legs.filter((leg) => leg.edge.end === leg);
  junction.outs = junction.legs.filter((leg) => leg.edge.start === leg);
}

/** A reversing loop or a triangle has no such ways, so its longest edge turns back. */
function chooseWays(network: Network): void {
  const sides = new Parity<Leg>();
  for (const junction of network.junctions) relateAtJunction(sides, junction);
  for (const edge of network.edges.toSorted((a, b) => a.metres - b.metres)) {
    if (sides.relate(edge.start, edge.end, false)) continue;
    for (const part of [turnBack(network, edge, 0.5), edge]) {
      sides.relate(part.start, part.end, false);
      part.isReturning = true;
    }
  }
  // Two ends that only touch still face each other.
  for (const {
    legs: [a, b, third],
  } of network.junctions)
    if (a && b && !third) sides.relate(a, b, false);

  const votes = new Map<Leg, number>();
  for (const edge of network.edges) {
    const [root, isOpposite] = sides.rootOf(edge.start);
    votes.set(root, (votes.get(root) ?? 0) + (isOpposite ? -1 : 1) * risingMetres(edge));
  }
  for (const edge of network.edges) {
    const [root, isOpposite] = sides.rootOf(edge.start);
    if ((votes.get(root) ?? 0) < 0 !== isOpposite) edge.reverse();
  }
}

/** The junctions in an order in which each comes after all that lead to it. Those on or behind a ring are left out. */
export function inFlowOrder(junctions: Junction[]): Junction[] {
  const waiting = new Map(junctions.map((junction) => [junction, junction.ins.length]));
  const order = junctions.filter(({ ins }) => ins.length === 0);
  for (const { outs } of order) {
    for (const { junction: next } of outs.map(({ far }) => far)) {
      waiting.set(next, (waiting.get(next) ?? 0) - 1);
      if (waiting.get(next) === 0) order.push(next);
    }
  }
  return order;
}

function findRing(junctions: Junction[]): Edge[] {
  const free = new Set(inFlowOrder(junctions));
  const passed = new Map<Junction, Edge>();
  let junction = junctions.find((each) => !free.has(each));
  while (junction && !passed.has(junction)) {
    const leg: Leg | undefined = junction.ins.find(({ far }) => !free.has(far.junction));
    if (leg) passed.set(junction, leg.edge);
    junction = leg?.far.junction;
  }
  return junction ? [...passed.values()].slice([...passed.keys()].indexOf(junction)) : [];
}

export function giveDirection(network: Network): void {
  chooseWays(network);
  for (;;) {
    network.junctions.forEach(sortLegs);
    // A ring never comes back to the left, so its longest edge turns twice.
    const edge = greatest(findRing(network.junctions), ({ metres }) => metres);
    if (!edge) return;
    turnBack(network, edge, 0.1);
    const back = turnBack(network, edge, 0.9);
    back.reverse();
    back.isReturning = true;
  }
}
