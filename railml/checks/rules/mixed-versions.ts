import type { Rule } from '../rule.ts';

export const mixedVersions: Rule = {
  id: 'mixed-versions',
  title: 'Different M_VERSION within a group',
  source: 'Unconfirmed: no clause found',
  on: 'balise-groups',
  check(group, context) {
    const stated = [
      group.values['isEurobaliseGroup.mVersion'],
      ...context.groups.members(group.key).map(({ values }) => values['isEurobalise.mVersion']),
    ];
    const versions = [...new Set(stated.filter((value) => typeof value === 'number'))];
    if (versions.length < 2) return undefined;
    const message = `The group and its balises state different M_VERSION values: ${versions.join(', ')}.`;
    return { severity: 'warning', field: 'isEurobaliseGroup.mVersion', mark: versions.join(), message };
  },
};
