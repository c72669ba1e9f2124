import type { Issue } from '../finding.ts';
import type { Rule } from '../rule.ts';
import { eachStated } from '../values.ts';

const INSTEAD: Record<string, string> = {
  isBaliseGroup: 'a baliseGroup element',
  baliseGroupType: 'the functions of a baliseGroup',
  belongsToParent: 'belongsToBaliseGroup',
  signalBoxOcpRef: 'controllerRef',
  stationOcpRef: 'ocpStationRef',
  connectedWithBaliseGroup: 'protectedByBaliseGroup',
};

export const deprecatedForm: Rule = {
  id: 'deprecated-form',
  title: 'A deprecated form',
  source: 'The railML schema of the file’s version',
  on: 'assets',
  check(_asset, { model }, subject) {
    const issues: Issue[] = [];
    const { version } = model.dialect;
    eachStated(model, subject, ({ key, deprecated, place }, own) => {
      if (key === 'type' && own[key] === 'transparent' && version === '3.2') {
        const fix = { label: 'Write controlled', values: { type: 'controlled' } };
        issues.push({
          severity: 'info',
          field: key,
          mark: key,
          message: 'The type "transparent" is deprecated in railML 3.2, which calls it "controlled".',
          fix,
        });
      }
      if (!deprecated) return;
      const name = place?.anchor ? place.path.at(-1) : place?.attribute;
      issues.push({
        severity: 'info',
        field: key,
        mark: key,
        message: `${name} is deprecated in railML ${version}${INSTEAD[key] ? `, in favour of ${INSTEAD[key]}` : ''}.`,
      });
    });
    return issues.map((issue) => ({ ...issue, cause: issue.message }));
  },
};
