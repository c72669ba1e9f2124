import { bisector, group } from 'd3-array';
import type { Course, Knot } from '../course.ts';
import { clamp } from '../geometry.ts';

// An asset that is where it was imported has the place that the layout kept for it. Any other comes between its
// neighbours, so that no edit moves a line or another symbol.

export interface Standing {
  key: number;
  share: number;
}

/** Pixels that a newcomer keeps from its neighbours, if there is room. */
const ELBOW_ROOM = 16;
const SAME_SHARE = 1e-9;

const byShare = bisector<Knot, number>(({ share }) => share);

/** The index of the knot that a share comes after. At a junction, it stays next to that. */
function slotOf(knots: Knot[], share: number): number {
  const [first, beyond] = [byShare.left(knots, share), byShare.right(knots, share)];
  const junction = knots.slice(first, beyond).findLastIndex(({ key }) => key === undefined);
  return clamp(junction < 0 ? beyond - 1 : first + junction, 0, knots.length - 2);
}

function spread(course: Course, newcomers: Standing[], before: Knot, after: Knot): number[] {
  const gap = Math.min(ELBOW_ROOM, (after.distance - before.distance) / (newcomers.length + 1));
  const clearOf = ({ key }: Knot): number => (key === undefined ? 0 : gap);
  let earliest = before.distance + clearOf(before);
  return newcomers.map(({ share }, index) => {
    const latest = after.distance - clearOf(after) - gap * (newcomers.length - 1 - index);
    const distance = clamp(course.distanceAt(share), earliest, latest);
    earliest = distance + gap;
    return distance;
  });
}

/** Each asset's distance along the course's line. */
export function placeAlong(course: Course, assets: Standing[]): Map<number, number> {
  const shares = new Map(assets.map(({ key, share }) => [key, share]));
  const held = course.knots.filter(
    ({ key, share }) => key === undefined || Math.abs((shares.get(key) ?? NaN) - share) < SAME_SHARE,
  );
  const distances = new Map(held.flatMap(({ key, distance }) => (key === undefined ? [] : [[key, distance]])));
  const newcomers = assets.filter(({ key }) => !distances.has(key)).sort((a, b) => a.share - b.share);
  for (const [slot, own] of group(newcomers, ({ share }) => slotOf(held, share))) {
    const [before, after] = [held[slot], held[slot + 1]];
    const places = before && after ? spread(course, own, before, after) : [];
    own.forEach(({ key }, index) => distances.set(key, places[index] ?? 0));
  }
  return distances;
}
