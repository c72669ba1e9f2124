import { LANE, RUN } from '../geometry.ts';
import type { Edge, Leg } from '../network/network.ts';
import { roomFor, type Stop, type Stops } from './stops.ts';

/** Pixels that are kept free on a track: next to a junction, and between the legs of a switch. */
const CLEAR = { atJunction: 12, atBranch: 42 };
export const TURN_WIDTH = 18;

/** The width of a leg's diagonal. */
export function runOf({ edge, junction, slope }: Leg): number {
  if (junction.role === 'turn') return TURN_WIDTH;
  return slope === 0 ? 0 : (Math.abs(edge.y - junction.y) * RUN) / Math.abs(slope);
}

/** What edges need from left to right, once their levels are known. */
export class Widths {
  readonly #links: Set<Edge>;
  readonly #stops: Stops;
  readonly #known = new Map<Edge, number>();

  constructor(links: Set<Edge>, stops: Stops) {
    [this.#links, this.#stops] = [links, stops];
  }

  stopsOn(edge: Edge): Stop[] {
    return this.#stops.get(edge) ?? [];
  }

  /** How far from a leg's junction its edge's assets begin. They stand on a diagonal only where it has no level part. */
  marginOf(leg: Leg): number {
    const { ins, outs, legs, role } = leg.junction;
    if (this.#links.has(leg.edge)) return CLEAR.atJunction;
    if (leg.slope !== 0 || role === 'bend') return runOf(leg);
    const isBesideABranch = (ins.includes(leg) ? ins : outs).length > 1 && this.stopsOn(leg.edge).length > 0;
    return isBesideABranch ? CLEAR.atBranch : legs.length === 1 ? CLEAR.atJunction / 2 : CLEAR.atJunction;
  }

  leastWidth(edge: Edge): number {
    const width = this.#known.get(edge) ?? this.#measure(edge);
    this.#known.set(edge, width);
    return width;
  }

  #measure(edge: Edge): number {
    const { start, end } = edge;
    const needed = this.marginOf(start) + roomFor(this.stopsOn(edge)) + this.marginOf(end);
    if (this.#links.has(edge)) return Math.max(runOf(start) + runOf(end), needed);
    const isLevel = start.slope === 0 && end.slope === 0;
    const slantsIntoASwitch = edge.legs.some(({ slope, junction }) => slope === 0 && junction.legs.length > 1);
    const levelPart = isLevel ? LANE * 0.75 : slantsIntoASwitch ? CLEAR.atJunction : LANE;
    return Math.max(needed, runOf(start) + levelPart + runOf(end));
  }
}
