import { isRailml2, type Version } from '../../version.ts';
import { designator, ID } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, derived, link, only, type Field } from '../field.ts';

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

function aspectFields(version: Version): Field[] {
  return [
    { ...ID, required: version !== '3.1' },
    designator({ maxItems: version === '3.1' ? 1 : undefined }),
    attribute('genericAspect', 'Generic aspect', 'enum', 'The kind of aspect, whatever its national name.', {
      values: version === '3.3' ? [...ALL_MEANINGS.keys()] : Object.keys(MEANINGS),
      required: true,
    }),
    derived('meaning', 'Meaning', 'text', 'What the aspect tells the driver.', {
      whyReadOnly: 'Follows from the generic aspect.',
    }),
    ...only(
      version === '3.3',
      link('usesLamp', 'Lamps', ['hasSignalLamp'], 'The lamps that show it, each steady or flashing.', {
        section: 'Properties',
        list: true,
        second: { attribute: 'flashing', label: 'Flashing', type: 'boolean', required: true },
      }),
    ),
  ];
}

function element(version: Version): ElementDeclaration {
  const managers =
    version === '3.1'
      ? ['specificIMs', 'specificIM']
      : ['specificInfrastructureManagers', 'specificInfrastructureManager'];
  return {
    tag: 'hasAspect',
    words: 'aspect',
    container: ['interlocking', ...managers, 'usesTypes'],
    containerIsOffices:
      'The file has no list of an infrastructure manager’s aspects, and one cannot be made without data that only the office has.',
    idPrefix: 'asp',
    fields: aspectFields(version),
    order: 'designator elementState usesLamp',
  };
}

export const ASPECTS: KindDeclaration = {
  one: 'aspect',
  many: 'Aspects',
  icon: 'M12 7a5 5 0 1 0 .01 0zM12 1v2M12 21v2M1 12h2M21 12h2M4.2 4.2l1.5 1.5M18.3 18.3l1.5 1.5M4.2 19.8l1.5-1.5M18.3 5.7l1.5-1.5',
  elements: (version) => (isRailml2(version) ? [] : [element(version)]),
  columns: 'id designator genericAspect meaning',
  askedFirst: 'genericAspect designator',
};
