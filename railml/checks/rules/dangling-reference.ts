import { referencesOf } from '../references.ts';
import type { Rule } from '../rule.ts';

/** What a missing id should have been, by the name of the reference to it. */
const MISSING: [RegExp, string][] = [
  [/ocp|OperationalPoint/i, 'station'],
  [/^(netElementRef|element[AB]|elementPart)$/, 'net element'],
  [/^(positioningSystemRef|measuredIn)$/, 'positioning system'],
  [/^trackRef$/, 'track'],
  [/BaliseGroup/i, 'balise group'],
];

/** An exporter may make up an id from each element's own number, and never write what it names. That is one fault. */
function missingIdText(target: string, referrer: string | null): string {
  const number = /\d{4,}/.exec(referrer ?? '')?.[0];
  return number && target.includes(number) && target !== number ? target.replace(number, '…') : target;
}

export const danglingReference: Rule = {
  id: 'dangling-reference',
  title: 'Something that is referred to is missing',
  source: 'railML: a reference names an id in the same file',
  on: 'nodes',
  check: (subject, context) =>
    referencesOf(subject, context.model)
      .filter(({ tags }) => tags.length === 0)
      .map(({ target, via, field }) => {
        const ways = context.answers.once(
          `ways to ${target}`,
          () => context.model.referrers(target),
          (referrers) => ({ count: referrers.length, names: [...new Set(referrers.map((each) => each.via))] }),
        );
        const kind = MISSING.find(([pattern]) => [via, ...ways.names].some((way) => pattern.test(way)))?.[1];
        const id = ways.count > 2 ? target : missingIdText(target, subject.node.id);
        return {
          severity: 'error',
          field: field?.key,
          mark: `${via} ${target}`,
          cause: kind ? `The ${kind} "${id}" is missing from the file.` : `Nothing in the file has the id "${id}".`,
          message:
            via === 'connection'
              ? `It connects to a track that is not in the file ("${target}").`
              : `${field ? `"${field.label}"` : via} refers to "${target}", but ${kind ? `no ${kind}` : 'nothing'} in the file has that id.`,
        };
      }),
};
