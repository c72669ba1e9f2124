import type { Asset } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import type { Context } from '../context.ts';
import type { Rule } from '../rule.ts';
import { bothOf } from '../values.ts';

const SAME_PLACE = 0.01;

/** Whether a balise of `inner` lies between two neighbouring balises of `outer`. */
export function liesWithin(inner: Asset, outer: Asset, context: Context): boolean {
  if (context.groups.clearance(inner, outer) > SAME_PLACE) return false;
  const points = context.groups.points(outer);
  return points.some((from, index) => {
    const to = points[index + 1];
    const span = context.distance(from, to);
    return context.groups.points(inner).some((point) => {
      const [before, after] = span === null ? [] : [context.distance(from, point), context.distance(point, to)];
      return Boolean(before && after && Math.abs(before + after - (span ?? 0)) < SAME_PLACE);
    });
  });
}

export const interleavedGroups: Rule = {
  id: 'interleaved-groups',
  title: 'Interleaved groups',
  source: 'SUBSET-040 §4.1.1.7',
  on: 'balise-groups',
  check: (group, context) =>
    context.groups.againstNeighbours(group, (other) => {
      const contains = liesWithin(other, group, context);
      if (!contains && !liesWithin(group, other, context)) return undefined;
      const message = contains
        ? `A balise of ${labelOf(other)} lies between this group’s balises.`
        : `A balise of this group lies between those of ${labelOf(other)}.`;
      return {
        severity: 'error',
        mark: other.id ?? '',
        field: 'mileage',
        cause: `The balises of ${bothOf(group, other)} lie between each other.`,
        message,
      };
    }),
};
