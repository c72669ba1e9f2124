import type { Rule } from '../rule.ts';
import { outOfRange } from '../values.ts';

const field = 'isEurobaliseGroup.locationAccuracy';

export const locationAccuracy: Rule = {
  id: 'location-accuracy',
  title: 'Location accuracy that Q_LOCACC cannot hold',
  source: 'SUBSET-026 §7.5.1.115',
  on: 'balise-groups',
  check(group) {
    const value = group.values[field];
    const error = outOfRange(group, [field], 'The location accuracy in metres', 63);
    if (error || typeof value !== 'number' || Number.isInteger(value)) return error;
    return {
      severity: 'warning',
      field,
      measure: value,
      message: `The location accuracy is ${value} m, but Q_LOCACC holds whole metres only.`,
      // Rounding down would promise more than was measured.
      fix: { label: `Round up to ${Math.ceil(value)} m`, values: { [field]: Math.ceil(value) } },
    };
  },
};
