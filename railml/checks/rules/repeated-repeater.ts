import { itemsOf } from '../../catalogue/values.ts';
import type { Rule } from '../rule.ts';

const field = 'signalIL.hasRepeater';

export const repeatedRepeater: Rule = {
  id: 'repeated-repeater',
  title: 'A repeater that has a repeater',
  source: 'railML signalIL: hasRepeater',
  on: 'signals',
  check({ values }) {
    const isRepeater =
      values['signalIL.function'] === 'repeater' || values['isTrainMovementSignal.type'] === 'repeater';
    if (!isRepeater || itemsOf(values[field]).length === 0) return undefined;
    const message =
      'It is a repeater, yet has a repeater of its own. All repeaters belong to the signal that they repeat.';
    return { severity: 'warning', field, message };
  },
};
