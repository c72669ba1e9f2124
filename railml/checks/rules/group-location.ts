import { labelOf, ownValues } from '../../model.ts';
import { pointOf } from '../../position/position.ts';
import { positionInGroup } from '../context.ts';
import type { Rule } from '../finding.ts';

const TOLERANCE = 0.5;

export const groupLocation: Rule = {
  id: 'group-location',
  title: 'A group that is not at its first balise',
  source: 'SUBSET-040 §3.3.1.3',
  on: 'balise-groups',
  check(group, context, { node }) {
    const [first] = context.members(group.key);
    if (!first || positionInGroup(first) !== 0 || !ownValues(node)['netElementRef']) return undefined;
    const distance = context.distance(pointOf(group), pointOf(first));
    if (distance === null || distance <= TOLERANCE) return undefined;
    return {
      severity: 'warning',
      field: 'mileage',
      measure: distance,
      message: `The group’s location is ${distance} m from its first balise, ${labelOf(first)}, which is its reference point.`,
      fix: { label: `Locate it at ${labelOf(first)}`, action: 'move-to-first-balise' },
    };
  },
};
