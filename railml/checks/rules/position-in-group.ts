import { PIG } from '../../catalogue/keys.ts';
import { labelOf } from '../../nodes.ts';
import { isRailml2 } from '../../version.ts';
import { isEurobalise, positionInGroup } from '../groups.ts';
import { Rivals } from '../rivals.ts';
import type { Rule } from '../rule.ts';
import { listed, outOfRange } from '../values.ts';

export const positionInGroupRule: Rule = {
  id: 'position-in-group',
  title: 'Position in group repeated or out of range',
  source: 'SUBSET-026 §7.5.1.81, §3.4.1.2',
  on: 'balises',
  check(balise, context) {
    const position = positionInGroup(balise);
    const outside = outOfRange(balise, [PIG], 'The position in group', 7);
    if (outside || position === null || !isEurobalise(balise)) return outside;
    const [there, isMember] = [context.groups.atPosition(balise.group, position), context.groups.indexOf(balise) >= 0];
    if (there.length === Number(isMember)) return undefined;
    const rivals = context.answers.once(
      `rivals ${balise.group} ${position}`,
      () => there,
      (all) => new Rivals(all),
    );
    const twins = rivals.of(balise, isMember);
    if (twins.count === 0) return undefined;
    // That railML 2's ndx is N_PIG is unconfirmed.
    const severity = isRailml2(context.model.dialect.version) ? 'warning' : 'error';
    return {
      severity,
      field: PIG,
      mark: 'repeat',
      measure: position,
      cause: `Several balises of ${labelOf(context.model.asset(balise.group ?? -1) ?? balise)} have position ${position}.`,
      message: `Position ${position} in its group is also that of ${listed(twins)}.`,
    };
  },
};
