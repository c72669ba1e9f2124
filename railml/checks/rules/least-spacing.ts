import { DISTANCE } from '../../catalogue/keys.ts';
import { labelOf } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import { isEurobalise } from '../groups.ts';
import type { Rule } from '../rule.ts';

/** The specification gives these three points and no rule for between them. */
const POINTS = [
  { speed: 180, metres: 2.3 },
  { speed: 300, metres: 3 },
  { speed: 500, metres: 5 },
];
/** The least between two balises of standard size, at any speed. railML does not say which size one has. */
const STANDARD_SIZE = 2.6;

export const leastSpacing: Rule = {
  id: 'least-spacing',
  title: 'Balises too close for the line speed',
  source: 'SUBSET-036 §5.6.3',
  on: 'balises',
  check(balise, context) {
    const spacing = isEurobalise(balise) ? context.groups.spacing(balise) : undefined;
    const distance = Math.min(spacing?.measured ?? Infinity, spacing?.stated ?? Infinity);
    if (!spacing || distance >= 5) return undefined;
    const { speed, words } = context.speedAt(pointOf(balise));
    const certain = POINTS.findLast((point) => point.speed <= speed)?.metres ?? 2.3;
    const possible = POINTS.find((point) => point.speed >= speed)?.metres ?? 5;
    if (distance >= Math.max(possible, STANDARD_SIZE)) return undefined;
    const isMeasured = distance === spacing.measured;
    const perhaps =
      distance < possible ? `up to ${possible} m may be needed` : `balises of standard size need ${STANDARD_SIZE} m`;
    const need = distance < certain ? `at least ${certain} m is needed` : perhaps;
    return {
      severity: distance < certain ? 'error' : 'warning',
      field: isMeasured ? 'mileage' : DISTANCE,
      measure: distance,
      message: `It ${isMeasured ? 'lies' : 'is stated to lie'} ${distance} m from ${labelOf(spacing.previous)}. At ${words}, ${need}.`,
    };
  },
};
