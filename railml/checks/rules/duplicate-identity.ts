import { NID_BG, NID_C } from '../../assets/groups.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Asset } from '../../model.ts';
import { canClash } from '../context.ts';
import type { Rule } from '../finding.ts';
import { listed } from '../values.ts';

const isLinked = (group: Asset): boolean => group.values['isEurobaliseGroup.isLinked'] === true;

export const duplicateIdentity: Rule = {
  id: 'duplicate-identity',
  title: 'Two groups with one NID_C and NID_BG',
  source: 'SUBSET-026 §3.18.4.4; SUBSET-040 §4.2.4.2',
  on: 'balise-groups',
  check(group, { model }) {
    const [country, number] = [numberOf(group.values[NID_C]), numberOf(group.values[NID_BG])];
    if (country === null || number === null) return undefined;
    const others = model
      .withIdentity(country, number)
      .filter((other) => canClash(group, other) && other.kind === 'balise-groups');
    if (others.length === 0) return undefined;
    const isError = isLinked(group) && others.some(isLinked);
    const verdict = isError
      ? 'Linked groups must be unique.'
      : 'Only unlinked groups may share one, and only if the assigning body allows it.';
    return {
      severity: isError ? 'error' : 'warning',
      field: NID_BG,
      mark: `${country}/${number}`,
      cause: `Several groups have NID_C ${country} with NID_BG ${number}. ${verdict}`,
      message: `NID_C ${country} with NID_BG ${number} is also the identity of ${listed(others)}. ${verdict}`,
    };
  },
};
