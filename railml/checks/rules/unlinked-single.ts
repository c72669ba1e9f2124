import { COUNT } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Rule } from '../rule.ts';

const field = 'isEurobaliseGroup.isLinked';

export const unlinkedSingle: Rule = {
  id: 'unlinked-single',
  title: 'An unlinked group of one balise',
  source: 'SUBSET-026 §3.4.4.3.2',
  on: 'balise-groups',
  check(group, context) {
    if (
      group.values[field] !== false ||
      Math.max(context.groups.members(group.key).length, numberOf(group.values[COUNT]) ?? 0) !== 1
    )
      return undefined;
    return {
      severity: 'error',
      field,
      message: 'The group is unlinked and has 1 balise. An unlinked group needs at least 2.',
    };
  },
};
