import type { Field } from '../../catalogue/field.ts';
import { fieldsOfTag } from '../../catalogue/index.ts';
import { itemsOf, splitItem } from '../../catalogue/values.ts';
import { fieldsUnder } from '../../edits/entity.ts';
import { ownValues } from '../../nodes.ts';
import { NEW_ID, type Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';
import { eachStated } from '../values.ts';

/** Each required field, with the field that tells whether the element that carries it exists. */
const requirements = new WeakMap<Field[], [Field, string | undefined][]>();

function requiredAmong(fields: Field[]): [Field, string | undefined][] {
  let known = requirements.get(fields);
  if (!known) {
    known = fields
      .filter((field) => field.place && (field.required || field.key === 'netElementRef'))
      .map((field) => [
        field,
        field.key === 'netElementRef'
          ? 'spotLocation.id'
          : fields.findLast((each) => fieldsUnder(fields, each).includes(field))?.key,
      ]);
    requirements.set(fields, known);
  }
  return known;
}

export const missingRequired: Rule = {
  id: 'missing-required',
  title: 'A required value is missing',
  source: 'The railML schema of the file’s version',
  on: 'assets',
  check(_asset, { model }, subject) {
    const { version } = model.dialect;
    const issues: Issue[] = [];
    const missing = (field: Field, what: string, values?: Record<string, string>): void => {
      const fix = values && { label: field.type === 'id' ? 'Give it an id' : 'Mark it as undetermined', values };
      issues.push({
        severity: 'error',
        field: field.key,
        mark: `${field.key} ${what}`,
        cause: `${what} is not stated, and railML ${version} requires it.`,
        message: `${what} is not stated, and railML ${version} requires it.`,
        fix,
      });
    };
    for (const node of subject.nodes) {
      const own = ownValues(node);
      for (const [field, carrier] of requiredAmong(fieldsOfTag(version, node.tag))) {
        if (own[field.key] !== undefined || (carrier !== undefined && own[carrier] === undefined)) continue;
        const filler = { id: NEW_ID, language: 'und' }[field.type as string];
        missing(field, field.label, filler === undefined ? undefined : { [field.key]: filler });
      }
    }
    eachStated(model, subject, (field, own) => {
      const bare = field.second?.required
        ? itemsOf(own[field.key]).find((item) => splitItem(field, item)[1] === null)
        : undefined;
      if (bare !== undefined) missing(field, `"${field.second?.label}" of "${bare}" in ${field.label}`);
    });
    return issues;
  },
};
