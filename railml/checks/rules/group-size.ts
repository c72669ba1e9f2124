import { COUNT } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Rule } from '../rule.ts';

export const groupSize: Rule = {
  id: 'group-size',
  title: 'A group without 1 to 8 balises',
  source: 'SUBSET-026 §3.4.1.1',
  on: 'balise-groups',
  check(group, context) {
    const [declared, members] = [numberOf(group.values[COUNT]), context.groups.members(group.key).length];
    if (
      (members <= 8 && (declared === null || (declared >= 1 && declared <= 8))) ||
      !context.groups.isEurobaliseGroup(group)
    )
      return undefined;
    const found = members > 8 ? `has ${members}` : `declares ${declared}`;
    return {
      severity: 'error',
      field: COUNT,
      message: `The group ${found} balises. A Eurobalise group has from 1 to 8.`,
    };
  },
};
