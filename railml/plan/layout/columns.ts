import { pairs } from 'd3-array';
import { interpolate, LANE, RUN } from '../geometry.ts';
import type { Edge, Junction, Leg, Network } from '../network/network.ts';
import { Positions, type Solver } from './solver.ts';
import { fitBetween, Queue, roomFor, type Stop, type Stops } from './stops.ts';
import type { Swept } from './sweep.ts';

// Step 7: the x of each junction and asset. All get the room that they need, what lies at one km stays side by side as
// far as it can, and plain line shrinks.

/** Pixels that are kept free on a track: at a junction, between the legs of a switch, and between two ends. */
const CLEAR = { atJunction: 12, atBranch: 42, betweenEnds: 36 };
export const TURN_WIDTH = 18;
/** The cost of a pixel by which a diagonal is stretched, against one by which junctions leave their km. */
const STRETCH_COST = 20;

/** 100 m take 35 pixels, 1 km 110, and 10 km 200. */
function shrunk(metres: number): number {
  return 40 * Math.log1p(Math.max(0, metres) / 70);
}

/** The width of a leg's diagonal. */
export function runOf({ edge, junction, slope }: Leg): number {
  if (junction.role === 'turn') return TURN_WIDTH;
  return slope === 0 ? 0 : (Math.abs(edge.y - junction.y) * RUN) / Math.abs(slope);
}

class Columns {
  readonly #links: Set<Edge>;
  readonly #stops: Stops;

  constructor(links: Set<Edge>, stops: Stops) {
    [this.#links, this.#stops] = [links, stops];
  }

  stopsOn(edge: Edge): Stop[] {
    return this.#stops.get(edge) ?? [];
  }

  /** How far from a leg's junction its edge's assets begin. They stand on a diagonal only where it has no level part. */
  marginOf(leg: Leg): number {
    const { ins, outs, legs } = leg.junction;
    if (this.#links.has(leg.edge)) return CLEAR.atJunction / 2;
    if (leg.slope !== 0) return runOf(leg);
    const isBesideABranch = (ins.includes(leg) ? ins : outs).length > 1 && this.stopsOn(leg.edge).length > 0;
    return isBesideABranch ? CLEAR.atBranch : legs.length === 1 ? CLEAR.atJunction / 2 : CLEAR.atJunction;
  }

  leastWidth(edge: Edge): number {
    const { start, end } = edge;
    const needed = this.marginOf(start) + roomFor(this.stopsOn(edge)) + this.marginOf(end);
    if (this.#links.has(edge)) return Math.max(runOf(start) + runOf(end), needed);
    const isOnlyASlant = edge.legs.some(({ slope, junction }) => slope === 0 && junction.legs.length > 1);
    const level = start.slope === 0 && end.slope === 0 ? LANE * 0.75 : isOnlyASlant ? CLEAR.atJunction : LANE;
    return Math.max(needed, runOf(start) + level + runOf(end));
  }

  /** An x for every junction and stop that keeps all in the order of their metres. The result is each junction's. */
  byMetres({ edges, junctions }: Network): Map<Junction, number> {
    const alongOf = ({ start, end, metres }: Edge, stop: Stop): number =>
      start.junction.along + ((end.junction.along - start.junction.along) * stop.metres) / metres;
    const events = [
      ...junctions.map((junction) => ({ along: junction.along, junction })),
      ...edges.flatMap((edge) =>
        this.stopsOn(edge).map((stop) => ({
          along: alongOf(edge, stop) - (stop.metres >= edge.metres ? 1e-6 : 0),
          edge,
          stop,
        })),
      ),
    ].sort((a, b) => a.along - b.along);

    const [xs, queues] = [new Map<Junction, number>(), new Map<Edge, Queue>()];
    let [x, along] = [0, events[0]?.along ?? 0];
    for (const event of events) {
      [x, along] = [x + shrunk(event.along - along), event.along];
      if ('stop' in event) {
        x = event.stop.x = queues.get(event.edge)?.place(event.stop, x) ?? x;
        continue;
      }
      for (const leg of event.junction.ins) {
        const afterStops = (queues.get(leg.edge)?.end ?? 0) + this.marginOf(leg);
        x = Math.max(x, afterStops, (xs.get(leg.far.junction) ?? 0) + this.leastWidth(leg.edge));
      }
      xs.set(event.junction, x);
      for (const leg of event.junction.outs) queues.set(leg.edge, new Queue(x + this.marginOf(leg)));
    }
    return xs;
  }
}

/** The highest and the lowest y that a junction's own lines reach at once. */
function reachOf({ legs, role, y }: Junction): [top: number, bottom: number] {
  const ys = legs.filter(({ slope }) => role === 'turn' || Math.abs(slope) > 1).map(({ edge }) => edge.y);
  return [Math.min(y, ...ys), Math.max(y, ...ys)];
}

/** A junction must stand where the edges above and below it have come far enough along their diagonals. */
function keepClear(xs: Positions<Junction>, junction: Junction, links: Set<Edge>): void {
  const [top, bottom] = reachOf(junction);
  const [over, under] = [junction.above.at(-1), junction.below[0]];
  const keepClearOf = (edge: Edge, intrusion: (y: number) => number): void => {
    const gap = links.has(edge) ? LANE / 4 : LANE / 2;
    const width = ({ junction: { y } }: Leg): number => Math.max(0, intrusion(y) + gap) * RUN;
    xs.keepApart(edge.start.junction, junction, width(edge.start));
    xs.keepApart(junction, edge.end.junction, width(edge.end));
  };
  if (over) keepClearOf(over, (y) => y - top);
  if (under) keepClearOf(under, (y) => bottom - y);
}

export function solveColumns(
  solver: Solver,
  network: Network,
  { successions }: Swept,
  links: Set<Edge>,
  stops: Stops,
): void {
  const columns = new Columns(links, stops);
  const wished = [...columns.byMetres(network)];
  const xs = new Positions<Junction>();
  for (const edge of network.edges)
    xs.keepApart(edge.start.junction, edge.end.junction, columns.leastWidth(edge), links.has(edge) ? STRETCH_COST : 0);
  for (const [first, second] of successions) {
    const areEnds = first.outs.length === 0 || second.ins.length === 0;
    xs.keepApart(first, second, areEnds ? CLEAR.betweenEnds : 0);
  }
  for (const junction of network.junctions) keepClear(xs, junction, links);
  for (const [[first, from], [second, to]] of pairs(wished))
    xs.wishExactly(first, second, Math.round(to) - Math.round(from), 1);
  const xOf = xs.solve(solver);
  for (const junction of network.junctions) junction.x = xOf(junction);

  // The assets go with the junctions around their km, on whichever track those are.
  let furthest = -Infinity;
  const [from, to] = [wished.map(([, x]) => x), wished.map(([{ x }]) => (furthest = Math.max(furthest, x)))];
  for (const [{ start, end }, own] of stops) {
    for (const stop of own) stop.x = interpolate(from, to, stop.x);
    fitBetween(own, start.junction.x + columns.marginOf(start), end.junction.x - columns.marginOf(end));
  }
}
