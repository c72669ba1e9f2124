import { round } from '../../catalogue/values.ts';
import type { Asset } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import type { Point } from '../../position/types.ts';
import type { Context } from '../context.ts';
import type { Rule } from '../rule.ts';
import { bothOf } from '../values.ts';
import { liesWithin } from './interleaved-groups.ts';

/** Tn in seconds: how long after a group's last balise the train is still busy with the group. */
function busyTime(points: Point[], last: Point, speed: number, context: Context): number {
  const approach = points[0] === last ? points.toReversed() : points;
  let time = 0.1;
  for (let index = 1; speed >= 80 && index < approach.length; index++) {
    const running = (context.distance(approach[index - 1], approach[index]) ?? Infinity) / (speed / 3.6);
    time = 0.1 + Math.max(0, time - running);
  }
  return time;
}

/** More than any gap that two groups can need, for passing over those that are plainly far enough apart. */
function mostNeeded(a: Asset, b: Asset, context: Context): number {
  const speed = Math.max(context.topSpeed(a), context.topSpeed(b));
  return 2.7 + (speed / 3.6) * 0.1 * Math.max(context.groups.points(a).length, context.groups.points(b).length);
}

export const groupGap: Rule = {
  id: 'group-gap',
  title: 'Groups too close to each other',
  source: 'SUBSET-036 §4.2.9',
  on: 'balise-groups',
  check: (group, context) =>
    context.groups.againstNeighbours(group, (other) => {
      if (context.groups.clearance(group, other) > mostNeeded(group, other, context)) return undefined;
      const [ours, theirs] = [context.groups.points(group), context.groups.points(other)];
      const pairs = ours.flatMap((from) =>
        theirs.map((to) => ({ from, to, gap: context.distance(from, to) ?? Infinity })),
      );
      const [nearest] = pairs.sort((a, b) => a.gap - b.gap);
      if (!nearest || liesWithin(other, group, context) || liesWithin(group, other, context)) return undefined;
      const [here, there] = [context.speedAt(nearest.from), context.speedAt(nearest.to)];
      const { speed, words } = here.speed >= there.speed ? here : there;
      // Trains come from both sides, so the stricter direction counts.
      const time = Math.max(busyTime(ours, nearest.from, speed, context), busyTime(theirs, nearest.to, speed, context));
      const least = round(2.6 + (speed / 3.6) * time, 2);
      if (nearest.gap >= least) return undefined;
      const message = `The gap to ${labelOf(other)} is ${nearest.gap} m. At ${words}, at least ${least} m is needed.`;
      return {
        severity: 'error',
        mark: other.id ?? '',
        field: 'mileage',
        cause: `${bothOf(group, other)} are too close to each other.`,
        message,
      };
    }),
};
