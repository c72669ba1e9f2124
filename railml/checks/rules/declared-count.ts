import { counted } from '../../catalogue/display.ts';
import { COUNT } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Rule } from '../rule.ts';

export const declaredCount: Rule = {
  id: 'declared-count',
  title: 'Declared number differs from the balises listed',
  source: 'SUBSET-026 §3.4.1.2–3; railML numberOfBalisesInGroup',
  on: 'balise-groups',
  check(group, context) {
    const [declared, members] = [numberOf(group.values[COUNT]), context.groups.members(group.key).length];
    if (declared === null || declared === members) return undefined;
    const declares = `The group declares ${counted(declared, 'balise')}`;
    if (members === 0)
      return {
        severity: 'info',
        field: COUNT,
        mark: 'none',
        cause: 'The file’s groups declare how many balises they have and list none, which railML allows.',
        message: `${declares} and lists none, which railML allows.`,
      };
    const message = `${declares}, but the file lists ${members}.`;
    if (members < declared)
      return { severity: 'warning', field: COUNT, mark: 'few', measure: declared - members, message };
    const fix = members <= 8 ? { label: `Declare ${members}`, values: { [COUNT]: members } } : undefined;
    return { severity: 'error', field: COUNT, mark: 'many', message, fix };
  },
};
