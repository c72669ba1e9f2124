import { pairs } from 'd3-array';
import { interpolate, LANE, RUN } from '../geometry.ts';
import type { Edge, Junction, Leg, Network } from '../network/network.ts';
import type { Front } from './front.ts';
import { Positions, type Solver } from './solver.ts';
import { spaceByMetres } from './spacing.ts';
import { fitBetween, type Stops } from './stops.ts';
import { Widths } from './widths.ts';

// Step 7: the x of each junction and asset. All get the room that they need, what lies at one km stays side by side as
// far as it can, and plain line shrinks.

/** Pixels between a track that ends and one that begins. */
const BETWEEN_ENDS = 40;
/** The cost of a pixel by which a diagonal is stretched, against one by which junctions leave their km. */
const STRETCH_COST = 20;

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
    const gap = links.has(edge) && junction.legs.length > 1 ? LANE / 4 : LANE / 2;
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
  { successions, bends }: Front,
  links: Set<Edge>,
  stops: Stops,
): void {
  const widths = new Widths(links, stops);
  const wished = [...spaceByMetres(network, widths)];
  const xs = new Positions<Junction>();
  for (const edge of network.edges)
    xs.keepApart(edge.start.junction, edge.end.junction, widths.leastWidth(edge), links.has(edge) ? STRETCH_COST : 0);
  for (const [first, second] of successions) {
    const areEnds = first.outs.length === 0 && second.ins.length === 0;
    xs.keepApart(first, second, areEnds ? BETWEEN_ENDS : 0);
  }
  for (const [upper, lower] of bends.flatMap((column) => pairs(column))) xs.keepTogether(upper, lower);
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
    fitBetween(own, start.junction.x + widths.marginOf(start), end.junction.x - widths.marginOf(end));
  }
}
