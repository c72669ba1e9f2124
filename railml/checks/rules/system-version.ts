import type { Rule } from '../rule.ts';
import { outOfRange } from '../values.ts';

const KEYS = ['isEurobalise.mVersion', 'isEurobaliseGroup.mVersion'];

export const systemVersion: Rule = {
  id: 'system-version',
  title: 'Invalid M_VERSION',
  source: 'SUBSET-026 §7.5.1.79',
  on: 'assets',
  check(asset) {
    const field = KEYS.find((key) => typeof asset.values[key] === 'number');
    if (field === undefined) return undefined;
    const value = Number(asset.values[field]);
    if ((value < 18 || value > 31) && (value < 36 || value > 47)) return outOfRange(asset, KEYS, 'M_VERSION', 127);
    const message = `M_VERSION ${value} would be version ${value >> 4}.${value & 15}, which does not exist. Defined are 16, 17, 32 to 35 and 48.`;
    return { severity: 'error', field, message };
  },
};
