import { COUNT } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import { labelOf } from '../../nodes.ts';
import { positionInGroup } from '../groups.ts';
import type { Rule } from '../rule.ts';

const field = 'isEurobalise.duplicate';

export const duplicatePairing: Rule = {
  id: 'duplicate-pairing',
  title: 'A duplicate without its partner',
  source: 'SUBSET-026 §7.5.1.63, §3.16.2.4.8',
  on: 'balises',
  check(balise, context) {
    const step = { ofNextBalise: 1, ofPreviousBalise: -1 }[String(balise.values[field])];
    const position = positionInGroup(balise);
    if (!step || position === null || balise.group === null) return undefined;
    const [side, answer] = step === 1 ? ['next', 'ofPreviousBalise'] : ['previous', 'ofNextBalise'];
    const members = context.groups.members(balise.group);
    const [partner] = context.groups.atPosition(balise.group, position + step);
    if (partner) {
      if (partner.values[field] === answer) return undefined;
      const severity = partner.values[field] === undefined ? 'warning' : 'error';
      return {
        severity,
        field,
        message: `It is a duplicate of the ${side} balise, but ${labelOf(partner)} (position ${position + step}) is not marked as its duplicate.`,
      };
    }
    const size = Math.max(members.length, numberOf(context.model.asset(balise.group)?.values[COUNT]) ?? 0);
    if (position + step >= 0 && position + step < size) return undefined;
    const message = `It is a duplicate of the ${side} balise, but at position ${position} in a group of ${size} it has none.`;
    return {
      severity: 'error',
      field,
      message,
      fix: size === 1 ? { label: 'Mark it as no duplicate', values: { [field]: 'no' } } : undefined,
    };
  },
};
