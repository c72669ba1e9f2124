import { ownValues } from '../../nodes.ts';
import type { Rule } from '../rule.ts';

const PHYSICAL = {
  'signalConstruction.height': 'a height',
  'signalConstruction.positionAtTrack': 'a side of the track',
};

export const virtualSignal: Rule = {
  id: 'virtual-signal',
  title: 'A virtual signal with a height or a side',
  source: 'railML semantic constraint IS:005',
  on: 'signals',
  check(signal, _context, { node }) {
    if (signal.values['signalConstruction.type'] !== 'virtual') return undefined;
    const stated = Object.entries(PHYSICAL).filter(([key]) => ownValues(node)[key] !== undefined);
    if (stated.length === 0) return undefined;
    return {
      severity: 'warning',
      field: stated[0]?.[0],
      message: `The signal is virtual, so nothing stands at the track, yet it has ${stated.map(([, words]) => words).join(' and ')}.`,
      fix: {
        label: `Clear ${stated.length > 1 ? 'both' : 'that'}`,
        values: Object.fromEntries(stated.map(([key]) => [key, null])),
      },
    };
  },
};
