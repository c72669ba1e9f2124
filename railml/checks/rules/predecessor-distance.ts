import { DISTANCE_TOLERANCE } from '../../assets/groups.ts';
import { DISTANCE } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import { POSITION_KEYS } from '../../edits/place.ts';
import { labelOf } from '../../nodes.ts';
import type { Fix } from '../finding.ts';
import { positionInGroup } from '../groups.ts';
import type { Rule } from '../rule.ts';

export const predecessorDistance: Rule = {
  id: 'predecessor-distance',
  title: 'Stated distance disagrees with the positions',
  source: 'railML distanceToPredecessorBaliseWithinGroup',
  on: 'balises',
  check(balise, context) {
    const stated = numberOf(balise.values[DISTANCE]);
    if (stated === null) return undefined;
    if (positionInGroup(balise) === 0 && stated > 0) {
      const message = `It is the first balise of its group, yet states ${stated} m to a previous one.`;
      return {
        severity: 'warning',
        field: DISTANCE,
        mark: 'first',
        measure: stated,
        message,
        fix: { label: 'Clear the distance', values: { [DISTANCE]: null } },
      };
    }
    const { previous, measured = null } = context.groups.spacing(balise) ?? {};
    if (!previous || measured === null || Math.abs(measured - stated) <= DISTANCE_TOLERANCE + 1e-9) return undefined;
    const { model } = context;
    const state: Fix = { label: `State ${measured} m`, values: { [DISTANCE]: measured } };
    const move: Fix = { label: `Move it to ${stated} m from ${labelOf(previous)}`, action: 'space' };
    // What the engineer typed last is the measurement.
    const isTaped = model.lastEdit(balise.key, [DISTANCE]) > model.lastEdit(balise.key, POSITION_KEYS);
    return {
      severity: 'warning',
      field: DISTANCE,
      measure: measured - stated,
      message: `It states ${stated} m to ${labelOf(previous)}, but their positions are ${measured} m apart.`,
      fix: isTaped ? move : state,
      otherFix: isTaped ? state : move,
    };
  },
};
