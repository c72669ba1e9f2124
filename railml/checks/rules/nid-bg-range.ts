import { NID_BG } from '../../catalogue/keys.ts';
import type { Rule } from '../rule.ts';
import { outOfRange } from '../values.ts';

export const nidBgRange: Rule = {
  id: 'nid-bg-range',
  title: 'NID_BG out of range',
  source: 'SUBSET-026 §7.5.1.85',
  on: 'assets',
  check: (asset) =>
    outOfRange(
      asset,
      [NID_BG, 'groupID'],
      'NID_BG',
      16382,
      ' 16383 means "unknown", and is never a real group’s number.',
    ),
};
