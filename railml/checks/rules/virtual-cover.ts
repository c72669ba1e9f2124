import type { Rule } from '../rule.ts';

const field = 'isEurobaliseGroup.virtualCoverageID';

export const virtualCover: Rule = {
  id: 'virtual-cover',
  title: 'NID_VBCMK on a group that is not covered virtually',
  source: 'railML isEurobaliseGroup: virtualCoverageID',
  on: 'balise-groups',
  check({ values }) {
    const { coverage = 'not stated' } = values;
    if (values[field] === undefined || coverage === 'virtual' || coverage === 'both') return undefined;
    const message = `It has the marker of a virtual cover (NID_VBCMK ${String(values[field])}), but its coverage is ${String(coverage)}.`;
    return { severity: 'warning', field, message };
  },
};
