import { numberOf, round } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import type { Changes } from './entity.ts';

const ENDS = ['trackBegin', 'trackEnd'];

/** Names what a shortened railML 2 track's head still has beyond its ends. Its assets get findings of their own. */
export function leftBeyondEnds(track: Node | undefined): string[] {
  const { length = null, marks = [], ports = [] } = track?.tag === 'track' ? (track.details.geometry ?? {}) : {};
  const isOff = (share: number): boolean => share < 0 || share > 1;
  const kinds = [
    marks.some(([share]) => isOff(share)) && 'a mileage change',
    length !== null && ports.some(({ offset }) => isOff(offset / length)) && 'a switch or crossing',
  ].filter(Boolean);
  return kinds.length > 0
    ? [`The track now has ${kinds.join(' and ')} beyond its end, which only the office can move.`]
    : [];
}

/** A buffer stop is the end of its track, and so goes along with it. */
export function bufferStopsMoved(before: Node, after: Node | undefined): string[] {
  const [was = [], is = []] = [before.details.bufferStops, after?.details.bufferStops];
  const hasMoved = is.some(([, { pos }], index) => pos !== was[index]?.[1].pos);
  return hasMoved ? ['The buffer stop at that end of the track has moved with it.'] : [];
}

/** When an end of a railML 2 track moves, its mileage follows, so that all else on the track keeps its km. */
export function mileageOfEnds(model: Model, track: Node, changes: Changes): Changes {
  const element = model.topology.element(track.key);
  const mileage = element?.mileage('');
  const [own, imported] = [ownValues(track), model.sourceValues(track.key)];
  const following: Changes = {};
  for (const end of ENDS) {
    const [posKey, kmKey] = [`${end}.pos`, `${end}.absPos`];
    const pos = numberOf(changes[posKey]);
    if (!element || !mileage || pos === null || pos === own[posKey] || kmKey in changes || own[kmKey] === undefined)
      continue;
    const offset = pos - element.start;
    const within = Math.min(element.length ?? 0, Math.max(0, offset));
    const km = (mileage.at(within) ?? NaN) + (offset - within) * (mileage.risingAt(within) ?? 1);
    if (pos === imported[posKey] && imported[kmKey] !== undefined) following[kmKey] = imported[kmKey];
    else if (Number.isFinite(km)) following[kmKey] = round(km, 6);
  }
  return following;
}
