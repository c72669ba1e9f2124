import type { Rule } from '../finding.ts';
import { referencesOf } from '../references.ts';

export const danglingReference: Rule = {
  id: 'dangling-reference',
  title: 'A reference to nothing',
  source: 'railML: a reference names an id in the same file',
  on: 'nodes',
  check: (subject, { model }) =>
    referencesOf(subject, model)
      .filter(({ tags }) => tags.length === 0)
      .map(({ target, via, field }) => ({
        severity: 'error',
        field: field?.key,
        mark: `${via} ${target}`,
        message: `${field ? `"${field.label}"` : via} refers to "${target}", but nothing in the file has that id.`,
      })),
};
