import type { Courses } from '../course.ts';
import { solveColumns } from './columns.ts';
import { solveLevels } from './levels.ts';
import type { Ordered } from './order.ts';
import { giveSlopes, linksOf } from './slopes.ts';
import type { Solver } from './solver.ts';
import { stopsOf, type Claim } from './stops.ts';
import { trace } from './trace.ts';

/** Gives a network that is in order its geometry. docs/track-plan.md describes all the steps. */
export function layOut(solver: Solver, { network, front }: Ordered, claims: Claim[]): Courses {
  const stops = stopsOf(network, claims);
  giveSlopes(network, stops);
  const links = linksOf(network, stops);
  solveLevels(solver, network, front, links);
  solveColumns(solver, network, front, links, stops);
  return trace(network, stops);
}
