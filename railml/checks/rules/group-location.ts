import { gapToBalises, GROUP_TOLERANCE } from '../../assets/groups.ts';
import { POSITION_KEYS } from '../../edits/place.ts';
import { labelOf } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import type { Fix } from '../finding.ts';
import type { Rule } from '../rule.ts';

export const groupLocation: Rule = {
  id: 'group-location',
  title: 'A group that is not at its first balise',
  source: 'SUBSET-040 §3.3.1.3',
  on: 'balise-groups',
  check(group, context, { node }) {
    const { model } = context;
    const [first] = context.groups.members(group.key);
    // Nearly every group is where its first balise is.
    if (!first || context.distance(pointOf(group), pointOf(first)) === 0) return undefined;
    const gap = gapToBalises(model, node);
    if (!gap || gap.distance <= GROUP_TOLERANCE) return undefined;
    const name = labelOf(model.asset(gap.balise.key) ?? gap.balise);
    const isNear = Number.isFinite(gap.distance);
    const bring: Fix = { label: 'Bring its balises along', action: 'bring-balises' };
    const locate: Fix = { label: `Locate it at ${labelOf(first)}`, action: 'move-to-first-balise' };
    const wasGroupMoved = model.lastEdit(node.key, POSITION_KEYS) > model.lastEdit(gap.balise.key, POSITION_KEYS);
    return {
      severity: 'warning',
      field: 'mileage',
      measure: isNear ? gap.distance : -1,
      message: isNear
        ? `The group’s location is ${gap.distance} m from its balise ${name}. A group is located at its first balise.`
        : `No way along the track of under 2 km leads from the group’s location to its balise ${name}.`,
      fix: wasGroupMoved ? bring : locate,
      otherFix: wasGroupMoved ? locate : bring,
    };
  },
};
