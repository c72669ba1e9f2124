import type { Graph } from '../model.ts';
import type { Point } from './types.ts';
import { routeBetween } from './walk.ts';

/** A way along the track that is this much longer than the km suggests goes round a loop, and is not the one meant. */
const DETOUR = 200;

/** A direction along an element, as it is called on one that runs the other way. */
export function turned(direction: string | undefined): string | undefined {
  return direction === 'normal' ? 'reverse' : direction === 'reverse' ? 'normal' : direction;
}

/** Whether an asset must swap normal and reverse to face the same way at another place. */
export function turnsBetween({ topology }: Graph, from: Point, to: Point): boolean {
  const [source, target] = [topology.element(from.element), topology.element(to.element)];
  if (!source || !target || source === target) return false;
  const route = routeBetween(topology, from, to);
  const system = source.systems.find((each) => target.mileage(each));
  const [before, after] = [source.risingAt(from.offset, system), target.risingAt(to.offset, system)];
  if (route) {
    const [start, end] = [source.kmAt(from.offset, system), target.kmAt(to.offset, system)];
    const isMeasured = system !== undefined && before && after && !source.isDrawn(system) && !target.isDrawn(system);
    const isDetour = isMeasured && start !== null && end !== null && route.distance > Math.abs(end - start) + DETOUR;
    if (!isDetour) return route.leaving !== route.arriving;
  }
  return before !== null && after !== null && before !== after;
}
