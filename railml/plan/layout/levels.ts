import { pairs } from 'd3-array';
import { LANE } from '../geometry.ts';
import type { Edge, Junction, Network } from '../network/network.ts';
import { Positions, type Solver } from './solver.ts';

// Step 6: the y of each junction and of each edge's level part, with the diagonals as short as they can be.

/** Two diagonals and their crossing must fit between neighbouring tracks. */
const STEPS_TO_A_LANE = 4;
/** Enough to keep together what no diagonal ties. */
const FAINT_PULL = 0.01;

export function solveLevels(solver: Solver, { edges, junctions }: Network, links: Set<Edge>): void {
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
      if (slope === 0) levels.keepTogether(junction, edge);
      else levels.keepApart(upper, lower, 1, 1);
      // Should a diagonal have to be stretched, its level part is best in the middle. A turn is too.
      if (links.has(edge) || junction.role === 'turn') levels.wishApart(upper, lower, 2, FAINT_PULL);
    }
  }
  const levelOf = levels.solve(solver);
  for (const item of [...edges, ...junctions]) item.y = (levelOf(item) * LANE) / STEPS_TO_A_LANE;
}
