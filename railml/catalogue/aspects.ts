import type { Version } from '../version.ts';
import { designator, ID } from './common.ts';
import { attribute, derived, type Field } from './field.ts';

const MEANINGS: Record<string, string> = {
  closed: 'Stop',
  proceed: 'Go at line speed',
  limitedProceed: 'Go at reduced speed',
  combinedProceed: 'Go, with the next signal announced',
  caution: 'Expect stop at the next signal',
  warning: 'Expect a proceed aspect at the next signal',
  callOn: 'Pass slowly and drive on sight',
  restriction: 'An addition that limits the main aspect',
  supplementary: 'A supervised addition that limits nothing',
  informative: 'An addition for information only',
};

const MEANINGS_FROM_3_3: Record<string, string> = {
  dark: 'Switched off',
  limitedCombinedProceed: 'Go at reduced speed, with the next signal announced',
  markerLight: 'A marker light in place of an aspect',
  repeating: 'Repeats another signal',
  shuntingProceed: 'Shunting allowed',
  slowShunting: 'Shunting allowed at low speed',
};

const ALL_MEANINGS = new Map(Object.entries({ ...MEANINGS, ...MEANINGS_FROM_3_3 }));

export function aspectMeaning(genericAspect: string): string | null {
  return ALL_MEANINGS.get(genericAspect) ?? null;
}

export function aspectFields(version: Version): Field[] {
  return [
    { ...ID, required: version !== '3.1' },
    designator({ maxItems: version === '3.1' ? 1 : undefined }),
    attribute('genericAspect', 'Generic aspect', 'enum', 'The kind of aspect, whatever its national name.', {
      values: version === '3.3' ? [...ALL_MEANINGS.keys()] : Object.keys(MEANINGS),
      required: true,
    }),
    derived('meaning', 'Meaning', 'text', 'What the aspect tells the driver.'),
  ];
}
