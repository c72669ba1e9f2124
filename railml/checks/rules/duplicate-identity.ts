import { NID_BG, NID_C } from '../../catalogue/keys.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Asset } from '../../model.ts';
import { Rivals } from '../rivals.ts';
import type { Rule } from '../rule.ts';
import { listed } from '../values.ts';

const isLinked = (group: Asset): boolean => group.values['isEurobaliseGroup.isLinked'] === true;

export const duplicateIdentity: Rule = {
  id: 'duplicate-identity',
  title: 'Two groups with one NID_C and NID_BG',
  source: 'SUBSET-026 §3.18.4.4; SUBSET-040 §4.2.4.2',
  on: 'balise-groups',
  check(group, context) {
    const [country, number] = [numberOf(group.values[NID_C]), numberOf(group.values[NID_BG])];
    if (country === null || number === null) return undefined;
    const [all, linked] = context.answers.once(
      `identity ${country} ${number}`,
      () => context.model.withIdentity(country, number).filter(({ kind }) => kind === 'balise-groups'),
      (groups) => (groups.length > 1 ? [new Rivals(groups), new Rivals(groups.filter(isLinked))] : []),
    );
    const others = all?.of(group, true);
    if (!others?.count) return undefined;
    const isError = isLinked(group) && (linked?.of(group, true).count ?? 0) > 0;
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
