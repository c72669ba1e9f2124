import { greatest, sum } from 'd3-array';
import type { Edge, Junction, Leg, Network } from '../network/network.ts';
import { LONGEST_LINK } from './sequence.ts';
import { roomFor, type Stops } from './stops.ts';

// Step 5: each leg gets its slope. A line runs straight through its switches. Mostly it is level there, but a short
// one that has just left another keeps its slope, as the ladder of a yard does.

/** Pixels that the assets on a diagonal may need. */
const ROOM_ON_DIAGONAL = 56;
/** Metres from one switch of a ladder to the next. */
const LONGEST_RUNG = 200;

/** Edges that run straight on into each other, from left to right. */
type Strand = Edge[];

function isShort(edge: Edge, stops: Stops): boolean {
  const own = stops.get(edge) ?? [];
  return edge.metres <= LONGEST_LINK && own.every(({ row }) => Math.abs(row) !== 1) && roomFor(own) <= ROOM_ON_DIAGONAL;
}

function isCrossing({ isCrossing, ins, outs }: Junction): boolean {
  return isCrossing && ins.length === outs.length;
}

/** The leg that runs straight on, of those on one side. */
function mainOf(legs: Leg[]): Leg | undefined {
  return (
    legs.find(({ isBranch }) => isBranch === false) ?? legs.find(({ isBranch }) => !isBranch) ?? legs[legs.length >> 1]
  );
}

function straightOn(leg: Leg): Leg | undefined {
  const { ins, outs } = leg.junction;
  const [own, across] = ins.includes(leg) ? [ins, outs] : [outs, ins];
  if (isCrossing(leg.junction)) return across[1 - own.indexOf(leg)];
  return mainOf(own) === leg ? mainOf(across) : undefined;
}

function strandsOf({ edges }: Network): Strand[] {
  return edges
    .filter(({ start }) => !straightOn(start))
    .map((first) => {
      const strand = [first];
      for (let next = straightOn(first.end); next; next = straightOn(next.far)) strand.push(next.edge);
      return strand;
    });
}

/** The slopes of a junction's legs if `main` leaves with this one, and runs straight through. */
function slopesAround(main: Leg, slope: number): [Leg, number][] {
  const { ins, outs } = main.junction;
  const [own, across] = ins.includes(main) ? [ins, outs] : [outs, ins];
  const onward = straightOn(main);
  return [
    ...own.map((leg, index): [Leg, number] => [leg, slope + index - own.indexOf(main)]),
    ...across.map((leg, index): [Leg, number] => [leg, -slope + index - (onward ? across.indexOf(onward) : 0)]),
  ];
}

class Sloper {
  readonly #done = new Set<Junction>();
  readonly #stops: Stops;

  constructor(stops: Stops) {
    this.#stops = stops;
  }

  set(junction: Junction, slopes: [Leg, number][]): void {
    for (const [leg, slope] of slopes) leg.slope = slope;
    this.#done.add(junction);
  }

  /** Both ways of a crossing are diagonals, as in a scissors crossover. */
  #isScissors(junction: Junction): boolean {
    return isCrossing(junction) && junction.legs.every(({ edge, far }) => far.isBranch && isShort(edge, this.#stops));
  }

  /** Carries a leg's slope on through the junctions ahead, for as long as their other legs can then lie level. */
  #carryOn(from: Leg): void {
    const arriving = from.far;
    const { junction } = arriving;
    const onward = straightOn(arriving);
    const isRung = from.edge.metres <= LONGEST_RUNG && isShort(from.edge, this.#stops);
    if (Math.abs(from.slope) !== 1 || !onward || !isRung || this.#done.has(junction)) return;
    const slopes = slopesAround(arriving, -from.slope);
    if (junction.legs.length < 3 || slopes.some(([, slope]) => Math.abs(slope) > 1)) return;
    const isScissors = this.#isScissors(junction);
    const isUpper = (leg: Leg): boolean => leg === junction.ins[0] || leg === junction.outs[0];
    this.set(junction, isScissors ? junction.legs.map((leg) => [leg, isUpper(leg) ? -1 : 1]) : slopes);
    this.#carryOn(onward);
  }

  slope(strand: Strand): void {
    const legs = strand.flatMap((edge) => edge.legs);
    for (const leg of legs.filter(({ junction }) => this.#done.has(junction))) this.#carryOn(leg);
    for (const leg of legs) {
      const { junction } = leg;
      const isMain = isCrossing(junction) || [junction.ins, junction.outs].some((side) => mainOf(side) === leg);
      if (isMain && !this.#done.has(junction)) this.set(junction, slopesAround(leg, 0));
    }
  }
}

/** The longest line goes first, then those that meet it, and so on outwards. */
export function giveSlopes(network: Network, stops: Stops): void {
  const sloper = new Sloper(stops);
  for (const junction of network.junctions.filter(({ role }) => role === 'turn'))
    sloper.set(
      junction,
      [...junction.ins, ...junction.outs].map((leg, index) => [leg, index === 0 ? -1 : 1]),
    );

  const strands = strandsOf(network);
  const lengths = new Map(strands.map((strand) => [strand, sum(strand, ({ metres }) => metres)]));
  const strandOf = new Map(strands.flatMap((strand) => strand.map((edge) => [edge, strand])));
  const waiting = new Set(strands.toSorted((a, b) => (lengths.get(b) ?? 0) - (lengths.get(a) ?? 0)));
  for (const longest of waiting) {
    const met = new Set([longest]);
    for (let strand: Strand | undefined = longest; strand; strand = greatest(met, (each) => lengths.get(each))) {
      sloper.slope(strand);
      for (const set of [met, waiting]) set.delete(strand);
      const beside = strand.flatMap(({ legs }) => legs).flatMap(({ junction }) => junction.legs);
      for (const other of beside.map(({ edge }) => strandOf.get(edge))) if (other && waiting.has(other)) met.add(other);
    }
  }
}

/** The edges that are nothing but a diagonal from one track to another, and need no lane of their own. */
export function linksOf({ edges }: Network, stops: Stops): Set<Edge> {
  const isDiagonal = ({ start, end }: Edge): boolean => start.slope * end.slope === -1;
  const turns = ({ legs }: Edge): boolean => legs.some(({ junction }) => junction.role === 'turn');
  return new Set(edges.filter((edge) => isDiagonal(edge) && !turns(edge) && isShort(edge, stops)));
}
