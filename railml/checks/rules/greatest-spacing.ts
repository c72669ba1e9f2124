import { DISTANCE } from '../../catalogue/keys.ts';
import { labelOf } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import { isEurobalise } from '../groups.ts';
import type { Rule } from '../rule.ts';

export const greatestSpacing: Rule = {
  id: 'greatest-spacing',
  title: 'More than 12 m between balises of a group',
  source: 'SUBSET-040 §4.1.1.2',
  on: 'balises',
  check(balise, context) {
    const spacing = isEurobalise(balise) ? context.groups.spacing(balise) : undefined;
    // Whichever of the two is right, one over the limit is worth knowing.
    const distance = Math.max(spacing?.measured ?? 0, spacing?.stated ?? 0);
    if (spacing?.measured === null && distance <= 12 && pointOf(balise) && pointOf(spacing.previous)) {
      // The file may only lack the joint between them.
      const message = `No way along the track of under 2 km leads to it from ${labelOf(spacing.previous)}. Within a group, 12 m is the most.`;
      return { severity: 'warning', field: 'mileage', mark: 'apart', message };
    }
    if (!spacing || distance <= 12) return undefined;
    const isMeasured = distance === spacing.measured;
    const message = `It ${isMeasured ? 'lies' : 'is stated to lie'} ${distance} m from ${labelOf(spacing.previous)}. Within a group, 12 m is the most.`;
    return { severity: 'error', field: isMeasured ? 'mileage' : DISTANCE, message };
  },
};
