import { shortList } from '../../catalogue/display.ts';
import { COUNT } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Asset } from '../../model.ts';
import { labelOf } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import { isRailml2 } from '../../version.ts';
import type { Context } from '../context.ts';
import { isEurobalise, positionInGroup } from '../groups.ts';
import type { Rule } from '../rule.ts';

/** The first balise that does not lie between its two neighbours by position. */
function outOfOrder(members: Asset[], context: Context): Asset | undefined {
  return members.find((member, index) => {
    const [before, here, after] = [members[index - 1], member, members[index + 1]].map((each) => each && pointOf(each));
    const [first, second, across] = [
      context.distance(before, here),
      context.distance(here, after),
      context.distance(before, after),
    ];
    return first !== null && second !== null && across !== null && first + second > across + 0.05;
  });
}

export const positionSequence: Rule = {
  id: 'position-sequence',
  title: 'Positions in group with a gap, or not in physical order',
  source: 'SUBSET-026 §3.4.1.2–3',
  on: 'balise-groups',
  check(group, context) {
    const members = context.groups.members(group.key).filter(isEurobalise);
    const positions = members.flatMap((member) => positionInGroup(member) ?? []);
    const isComplete =
      positions.length === context.groups.members(group.key).length && new Set(positions).size === positions.length;
    if (positions.length === 0 || !isComplete) return undefined;
    const severity = isRailml2(context.model.dialect.version) ? 'warning' : 'error';
    const stray = outOfOrder(members, context);
    if (stray)
      return {
        severity,
        mark: 'order',
        message: `${labelOf(stray)} has position ${positionInGroup(stray)}, but does not lie between the balises before and after it.`,
      };
    const missing = positions.findIndex((position, index) => position !== index);
    if (missing < 0) return undefined;
    // A group may declare balises that the file does not list, and the gap may be one of those.
    const declared = numberOf(group.values[COUNT]) ?? 0;
    const mayBeUnlisted = declared > positions.length && positions.every((position) => position < declared);
    return {
      severity: mayBeUnlisted ? 'warning' : severity,
      mark: 'gap',
      measure: missing,
      message: `The positions in group are ${shortList(positions)}, so ${missing} is missing. They must run from 0 without a gap.`,
      fix: mayBeUnlisted || positions.length > 8 ? undefined : { label: 'Number them from 0', action: 'renumber' },
    };
  },
};
