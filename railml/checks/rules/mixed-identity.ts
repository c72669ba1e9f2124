import { shortList } from '../../catalogue/display.ts';
import { NID_BG } from '../../catalogue/keys.ts';
import { isEurobalise } from '../groups.ts';
import type { Rule } from '../rule.ts';

/** Only railML 2 states the identity on each balise, so only there can they differ. */
export const mixedIdentity: Rule = {
  id: 'mixed-identity',
  title: 'Balises of one group with different identities',
  source: 'SUBSET-026 §3.4.1.1',
  on: 'balise-groups',
  check(group, context) {
    const stating = context.groups
      .members(group.key)
      .filter((member) => member.values['groupID'] !== undefined && isEurobalise(member));
    const identities = [
      ...new Set(stating.map(({ values }) => `${String(values['countryID'])}/${String(values['groupID'])}`)),
    ];
    if (identities.length < 2) return undefined;
    return {
      severity: 'error',
      field: NID_BG,
      message: `Its balises must share one NID_C/NID_BG, but have ${shortList(identities, ' and ')}.`,
    };
  },
};
