import { isInvalidVersion, versionText } from '../../telegram/decode/variables.ts';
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
    if (!isInvalidVersion(value)) return outOfRange(asset, KEYS, 'M_VERSION', 127);
    const message = `M_VERSION ${value} would be version ${versionText(value)}, which does not exist. Defined are 16, 17, 32 to 35 and 48.`;
    return { severity: 'error', field, message };
  },
};
