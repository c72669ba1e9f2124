import { metres, shortList } from '../../catalogue/display.ts';
import type { Asset } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import type { Heading, Point } from '../../position/types.ts';
import { waysAhead } from '../../position/walk.ts';
import type { Context } from '../context.ts';
import { isEurobalise } from '../groups.ts';
import type { Rule } from '../rule.ts';

const MOST = 8;
const SECONDS = 0.8;

/** The Eurobalises that a train meets within a distance of a point, on the way that has most, if they are too many. */
function metAhead(context: Context, near: Asset[], start: Point, heading: Heading, distance: number): Asset[] {
  const ahead: { balise: Asset; distance: number }[] = [];
  for (const balise of near) {
    const point = pointOf(balise);
    const route = point && context.route(start, point);
    if (route && route.distance <= distance && (route.distance === 0 || route.leaving === heading))
      ahead.push({ balise, distance: route.distance });
  }
  if (ahead.length <= MOST) return [];
  const distances = new Set([distance, ...ahead.map((each) => each.distance)]);
  const paths = [...distances].flatMap((each) => waysAhead(context.model.topology, start, heading, each));
  const distinct = new Map(paths.map(({ path }) => [path.join(), path]));
  const onPaths = [...distinct.values()].map((path) =>
    ahead.filter(({ balise }) => path.includes(balise.element ?? -1)),
  );
  const [fullest = []] = onPaths.sort((a, b) => b.length - a.length);
  return fullest.sort((a, b) => a.distance - b.distance).map(({ balise }) => balise);
}

export const baliseDensity: Rule = {
  id: 'balise-density',
  title: 'More than 8 balises in 0.8 s',
  source: 'SUBSET-040 §4.1.1.6',
  on: 'balise-groups',
  check(group, context) {
    if (!context.groups.isEurobaliseGroup(group)) return undefined;
    const near: Asset[] = [];
    for (const { key } of [group, ...context.groups.neighbours(group)])
      near.push(...context.groups.compared(key).filter(isEurobalise));
    if (near.length <= MOST) return undefined;
    for (const balise of context.groups.compared(group.key)) {
      const start = pointOf(balise);
      if (!start) continue;
      const { speed, words } = context.speedAt(start);
      const reach = (speed / 3.6) * SECONDS;
      for (const heading of [1, -1] as const) {
        const met = metAhead(context, near, start, heading, reach);
        if (met.length <= MOST) continue;
        const groups = [
          ...new Set(met.flatMap((each) => context.model.asset(each.group ?? -1) ?? []).map(labelOf)),
        ].sort();
        const span = context.distance(start, pointOf(met[MOST] ?? balise)) ?? 0;
        return {
          severity: 'error',
          field: 'mileage',
          cause: `The balises of ${shortList(groups, ' and ')} come too quickly for a train to read.`,
          message: `From ${labelOf(balise)} on, 9 balises lie within ${metres(span)}. At ${words}, at most 8 may lie in ${metres(reach)}, which is 0.8 s.`,
        };
      }
    }
    return undefined;
  },
};
