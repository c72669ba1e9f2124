import { isRailml2 } from '../../version.ts';
import { countAgainstShapes } from '../network/bearings.ts';
import type { Network } from '../network/network.ts';
import { completeNetwork, type Railway } from '../network/read.ts';
import type { Viewpoint } from '../network/survey-railml2.ts';
import { giveDirection } from './direction.ts';
import type { Front } from './front.ts';
import { inferHeights } from './inference.ts';
import { fromLeftToRight, measureAlong } from './sequence.ts';
import { sweep } from './sweep.ts';

/** A network of which it is settled what lies left of what, and what above what. */
export interface Ordered {
  network: Network;
  front: Front;
  viewpoint: Viewpoint;
  /** Set where a railML 2 file fits both viewpoints, or only fits the one that is unusual for its version. */
  viewpointDoubt?: 'either' | 'unusual';
}

interface Trial extends Ordered {
  bridges: number;
  /** How much of the file does not fit this reading. */
  misfits(): number;
}

function tried(railway: Railway, viewpoint: Viewpoint): Trial {
  const network = completeNetwork(railway, viewpoint);
  giveDirection(network);
  measureAlong(network);
  const inferred = inferHeights(network, fromLeftToRight(network));
  const front = sweep(network, inferred);
  const bridges = network.junctions.filter(({ role }) => role === 'bridge').length;
  const misfits = (): number => bridges + inferred.shortenings + countAgainstShapes(network, railway.shapeOf);
  return { network, front, viewpoint, bridges, misfits };
}

function hasIncomingCourse({ elements }: Railway): boolean {
  const ports = elements.flatMap(({ node }) => node.details.geometry?.ports ?? []);
  return ports.some(({ heading, branch }) => heading === -1 && branch?.course !== undefined);
}

/**
 * railML's manual once had an incoming branch's `course` seen from the switch's tip, and now has it seen along the
 * track. Files do either, so the reading that is unusual for a version wins if it needs no bridge and fits better.
 */
export function putInOrder(railway: Railway): Ordered {
  const { version } = railway.model.dialect;
  const usual = tried(railway, version === '2.5' ? 'track' : 'tip');
  if (!isRailml2(version) || !hasIncomingCourse(railway)) return usual;
  const other = tried(railway, version === '2.5' ? 'tip' : 'track');
  if (other.bridges > 0) return usual;
  const lead = usual.misfits() - other.misfits();
  if (lead > 0) return { ...other, viewpointDoubt: 'unusual' };
  return lead === 0 ? { ...usual, viewpointDoubt: 'either' } : usual;
}
