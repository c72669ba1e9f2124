import { metres } from '../../catalogue/display.ts';
import { ownValues } from '../../nodes.ts';
import { systemOf } from '../../position/lines.ts';
import { pointOf } from '../../position/position.ts';
import { routeBetween } from '../../position/walk.ts';
import { positionInGroup } from '../groups.ts';
import type { Rule } from '../rule.ts';

const field = 'mileageDirection';

export const groupOrientation: Rule = {
  id: 'group-orientation',
  title: 'A group that runs against its stated orientation',
  source: 'railML baliseGroup: mileageDirection',
  on: 'balise-groups',
  check(group, context, { node }) {
    const stated = ownValues(node)[field];
    const [first, second] = stated === 'nominal' || stated === 'reverse' ? context.groups.members(group.key) : [];
    if (!first || !second || positionInGroup(first) !== 0 || positionInGroup(second) !== 1) return undefined;
    const { topology } = context.model;
    // The orientation is told by the group's own line, which may run against the element's first.
    const line = systemOf(context.model, group.values) ?? systemOf(context.model, first.values);
    const [from, to] = [pointOf(first), pointOf(second)];
    const route = from && to && routeBetween(topology, from, to);
    const rising = topology.element(first.element)?.risingAt(first.offset ?? 0, line);
    if (!route?.distance || !rising || (route.leaving === rising) === (stated === 'nominal')) return undefined;
    const message = `Its orientation is ${String(stated)}, but position 1 lies ${metres(route.distance)} from position 0 with ${stated === 'nominal' ? 'falling' : 'rising'} mileage.`;
    return { severity: 'warning', field, message };
  },
};
