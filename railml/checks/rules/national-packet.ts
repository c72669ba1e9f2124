import { itemsOf } from '../../catalogue/values.ts';
import type { Rule } from '../rule.ts';

const field = 'isEurobaliseGroup.usesPackage44';

export const nationalPacket: Rule = {
  id: 'national-packet',
  title: 'NID_XUSER on a group that serves no national system',
  source: 'railML isEurobaliseGroup: usesPackage44',
  on: 'balise-groups',
  check({ values }) {
    if (values[field] === undefined || itemsOf(values['applicationType']).includes('NTC')) return undefined;
    const message = `It sends packet 44 to a national system (NID_XUSER ${String(values[field])}), but NTC is not among its applications.`;
    return { severity: 'warning', field, message };
  },
};
