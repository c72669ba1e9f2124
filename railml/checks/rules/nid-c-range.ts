import { NID_C } from '../../catalogue/keys.ts';
import type { Rule } from '../rule.ts';
import { outOfRange } from '../values.ts';

export const nidCRange: Rule = {
  id: 'nid-c-range',
  title: 'NID_C out of range',
  source: 'SUBSET-026 §7.5.1.86',
  on: 'assets',
  check: (asset) => outOfRange(asset, [NID_C, 'countryID'], 'NID_C', 1023),
};
