import { keyIn } from '../../catalogue/elements.ts';
import { numberOf } from '../../catalogue/values.ts';
import type { Rule } from '../rule.ts';

export const throwTime: Rule = {
  id: 'throw-time',
  title: 'A usual throw time above the longest',
  source: 'railML typicalThrowTime and maxThrowTime',
  on: 'assets',
  check({ values }, _context, { node, nodes: [, half = node] }) {
    const field = keyIn(half.tag, 'typicalThrowTime');
    const usual = numberOf(values[field]);
    const longest = usual === null ? null : numberOf(values[keyIn(half.tag, 'maxThrowTime')]);
    if (usual === null || longest === null || usual <= longest) return undefined;
    const message = `It usually takes ${usual} s to move over, but the interlocking gives up after ${longest} s.`;
    return { severity: 'warning', field, measure: usual, message };
  },
};
