import { isRailml2 } from '../../version.ts';
import type { Courses } from '../course.ts';
import type { Network } from '../network/network.ts';
import { completeNetwork, type Railway } from '../network/read.ts';
import type { Viewpoint } from '../network/survey-railml2.ts';
import { solveColumns } from './columns.ts';
import { giveDirection } from './direction.ts';
import { solveLevels } from './levels.ts';
import { fromLeftToRight, measureAlong } from './sequence.ts';
import { giveSlopes, linksOf } from './slopes.ts';
import type { Solver } from './solver.ts';
import { stopsOf, type Claim } from './stops.ts';
import { sweep, type Swept } from './sweep.ts';
import { trace } from './trace.ts';

export interface Layout {
  network: Network;
  courses: Courses;
  viewpoint: Viewpoint;
}

interface Ordered {
  network: Network;
  swept: Swept;
  viewpoint: Viewpoint;
  bridges: number;
}

function ordered(railway: Railway, viewpoint: Viewpoint): Ordered {
  const network = completeNetwork(railway, viewpoint);
  giveDirection(network);
  measureAlong(network);
  const swept = sweep(network, fromLeftToRight(network));
  return { network, swept, viewpoint, bridges: network.junctions.filter(({ role }) => role === 'bridge').length };
}

/** A railML 2 file's incoming branches are read the other way only if that does away with all of several bridges. */
function bestOrdered(railway: Railway): Ordered {
  const usual = ordered(railway, 'tip');
  if (usual.bridges < 3 || !isRailml2(railway.model.dialect.version)) return usual;
  const other = ordered(railway, 'track');
  return other.bridges === 0 ? other : usual;
}

/** Draws a railway from its topology. docs/track-plan.md describes the method. */
export function layOut(solver: Solver, railway: Railway, claims: Claim[]): Layout {
  const { network, swept, viewpoint } = bestOrdered(railway);
  const stops = stopsOf(network, claims);
  giveSlopes(network, stops);
  const links = linksOf(network, stops);
  solveLevels(solver, network, links);
  solveColumns(solver, network, swept, links, stops);
  return { network, courses: trace(network, stops), viewpoint };
}
