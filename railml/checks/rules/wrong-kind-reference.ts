import { aOrAn, targetWords } from '../../edits/constraints.ts';
import { referencesOf } from '../references.ts';
import type { Rule } from '../rule.ts';

/** Fields whose lists of targets are what the documentation names, not all that it allows. */
const OPEN_ENDED = ['trackBegin', 'trackEnd', 'connectedWithInfrastructureElement', 'signalIL.protectsBlockExit'];

export const wrongKindReference: Rule = {
  id: 'wrong-kind-reference',
  title: 'A reference to the wrong kind of thing',
  source: 'railML: the description of each reference',
  on: 'assets',
  check: (_asset, { model }, subject) =>
    referencesOf(subject, model).flatMap(({ target, via, tags, field }) => {
      const [tag] = tags;
      // Drafts of railML 3.1 wrote signal and switch without IS.
      const isTarget = (each: string): boolean => [each, `${each}IS`].some((name) => field?.targets?.includes(name));
      if (!field || tag === undefined || tags.some(isTarget)) return [];
      return {
        severity: OPEN_ENDED.includes(field.key) ? 'warning' : 'error',
        field: field.key,
        mark: `${via} ${target}`,
        message: `"${field.label}" should be ${targetWords(field)}, but "${target}" is ${aOrAn(tag)}.`,
      };
    }),
};
