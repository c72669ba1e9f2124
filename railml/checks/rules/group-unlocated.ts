import { ownValues } from '../../nodes.ts';
import { pointOf } from '../../position/position.ts';
import { hasLocation } from '../../position/spots.ts';
import { isRailml2 } from '../../version.ts';
import type { Rule } from '../rule.ts';

export const groupUnlocated: Rule = {
  id: 'group-unlocated',
  title: 'A group without a location',
  source: 'railML baliseGroup: a spotLocation gives the place of its first balise',
  on: 'balise-groups',
  check(group, { model }, { node }) {
    if (hasLocation(ownValues(node)) || isRailml2(model.dialect.version)) return undefined;
    const isTemplate = node.id !== null && model.referrers(node.id, 'basedOnTemplate').length > 0;
    if (isTemplate) return undefined;
    return pointOf(group)
      ? {
          severity: 'info',
          field: 'mileage',
          message: 'The group states no location. It is shown at its first balise.',
          fix: { label: 'Locate it there', action: 'move-to-first-balise' },
        }
      : { severity: 'warning', field: 'mileage', message: 'The group has no location, and no balise of it has one.' };
  },
};
