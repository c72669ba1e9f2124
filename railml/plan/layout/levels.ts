import { pairs } from 'd3-array';
import { LANE } from '../geometry.ts';
import type { Edge, Junction, Network } from '../network/network.ts';
import type { Front } from './front.ts';
import { Positions, type Solver } from './solver.ts';

// Step 6: the y of each junction and of each edge's level part, with the diagonals as short as they can be.

/** Two diagonals and their crossing must fit between neighbouring tracks. */
const STEPS_TO_A_LANE = 4;
/** Enough to keep together what no diagonal ties. */
const FAINT_PULL = 0.01;
/** A line changes its level only where that shortens more than so many diagonals. */
const BEND_COST = 3.5;

export function solveLevels(solver: Solver, { edges, junctions }: Network, { bends }: Front, links: Set<Edge>): void {
  const levels = new Positions<Edge | Junction>();
  const needsLane = (item: Edge | Junction): boolean =>
    'pieces' in item ? !links.has(item) : item.legs.some(({ slope }) => slope === 0);
  const keepInOrder = (column: (Edge | Junction)[]): void => {
    for (const [upper, lower] of pairs(column)) levels.keepApart(upper, lower, 1);
    for (const [upper, lower] of pairs(column.filter(needsLane)))
      levels.keepApart(upper, lower, STEPS_TO_A_LANE, FAINT_PULL);
  };

  for (const junction of junctions) {
    const { above, below, ins, outs, legs } = junction;
    keepInOrder([...above.slice(-2), junction, ...below.slice(0, 2)]);
    keepInOrder([...above, ...outs.map(({ edge }) => edge), ...below]);
    keepInOrder(ins.map(({ edge }) => edge));
    for (const { edge, slope } of legs) {
      const [upper, lower] = slope > 0 ? [junction, edge] : [edge, junction];
      if (junction.role === 'bend' && edge.start.junction === junction)
        levels.wishExactly(junction, edge, 0, BEND_COST);
      else if (slope === 0) levels.keepTogether(junction, edge);
      else levels.keepApart(upper, lower, links.has(edge) ? 1 : 2, 1);
      // Should a diagonal have to be stretched, its level part is best in the middle.
      if (links.has(edge)) levels.wishApart(upper, lower, 2, FAINT_PULL);
    }
  }
  for (const column of bends) keepInOrder(column.flatMap(({ outs }) => outs.map(({ edge }) => edge)));
  const levelOf = levels.solve(solver);
  for (const item of [...edges, ...junctions]) item.y = (levelOf(item) * LANE) / STEPS_TO_A_LANE;
  for (const { outs, y } of bends.flat()) for (const leg of outs) leg.slope = Math.sign(leg.edge.y - y);
}
