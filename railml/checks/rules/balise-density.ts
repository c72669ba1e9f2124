import { metres } from '../../catalogue/display.ts';
import { labelOf, type Asset } from '../../model.ts';
import { pointOf } from '../../position/position.ts';
import type { Heading, Point } from '../../position/types.ts';
import { waysAhead } from '../../position/walk.ts';
import { isEurobalise, type Context } from '../context.ts';
import type { Rule } from '../finding.ts';

const MOST = 8;
const SECONDS = 0.8;

/** The Eurobalises that a train meets within a distance of a point, on the way that has most. */
function metAhead(context: Context, group: Asset, start: Point, heading: Heading, distance: number): Asset[] {
  const near = [group, ...context.neighbours(group)].flatMap(({ key }) => context.members(key).filter(isEurobalise));
  const ahead = near.flatMap((balise) => {
    const point = pointOf(balise);
    const route = point && context.route(start, point);
    return route && route.distance <= distance && (route.distance === 0 || route.leaving === heading)
      ? { balise, ...route }
      : [];
  });
  const paths =
    ahead.length > MOST
      ? [distance, ...ahead.map((each) => each.distance)].flatMap((each) =>
          waysAhead(context.model.topology, start, heading, each),
        )
      : [];
  const onPaths = paths.map(({ path }) => ahead.filter(({ balise }) => path.includes(balise.element ?? -1)));
  const [fullest = []] = onPaths.sort((a, b) => b.length - a.length);
  return fullest.sort((a, b) => a.distance - b.distance).map(({ balise }) => balise);
}

export const baliseDensity: Rule = {
  id: 'balise-density',
  title: 'More than 8 balises in 0.8 s',
  source: 'SUBSET-040 §4.1.1.6',
  on: 'balise-groups',
  check(group, context) {
    if (!context.isEurobaliseGroup(group)) return undefined;
    const nearby = [group, ...context.neighbours(group)].reduce((sum, { key }) => sum + context.members(key).length, 0);
    if (nearby <= MOST) return undefined;
    for (const balise of context.members(group.key)) {
      const start = pointOf(balise);
      if (!start) continue;
      const { speed, words } = context.speedAt(start);
      const reach = (speed / 3.6) * SECONDS;
      for (const heading of [1, -1] as const) {
        const met = metAhead(context, group, start, heading, reach);
        if (met.length <= MOST) continue;
        const groups = [
          ...new Set(met.flatMap((each) => context.model.asset(each.group ?? -1) ?? []).map(labelOf)),
        ].sort();
        const span = context.distance(start, pointOf(met[MOST] ?? balise)) ?? 0;
        return {
          severity: 'error',
          field: 'mileage',
          cause: `The balises of ${groups.join(' and ')} come too quickly for a train to read.`,
          message: `From ${labelOf(balise)} on, 9 balises lie within ${metres(span)}. At ${words}, at most 8 may lie in ${metres(reach)}, which is 0.8 s.`,
        };
      }
    }
    return undefined;
  },
};
