import type { Version } from '../../../version.ts';
import { identity, location, METRES, parent, template } from '../../common.ts';
import { attribute, derived, inSection, link, only, words, type Field } from '../../field.ts';
import { purposes } from './purposes.ts';

export const SWITCHABLE = attribute(
  'isSwitchable',
  'Switchable',
  'boolean',
  'Yes if it can show several aspects; no for a fixed board.',
);
export const HEIGHT = attribute('signalConstruction.height', 'Height', 'decimal', 'The height of the signal.', METRES);
export const SIDE = attribute(
  'signalConstruction.positionAtTrack',
  'Side of the track',
  'enum',
  'As seen in the direction it applies.',
  { values: words('left right above') },
);
export const MOUNTED_ON = attribute('signalConstruction.mountedOn', 'Mounted on', 'enum', 'What carries the signal.', {
  values: words('pole gantry wall ground bufferStop'),
  open: true,
});

export function physicalFields(version: Version): Field[] {
  const latest = version === '3.3';
  return [
    ...identity(version),
    ...location(version),
    SWITCHABLE,
    derived('aspects', 'Aspects', 'reference', 'The aspects that the signal lists, or shows in a signal plan.', {
      list: true,
      targets: ['hasAspect'],
      whyReadOnly: latest
        ? 'From its allowed aspects, and the aspect relations of the signal plan that name it.'
        : 'From the aspect relations of the signal plan that name it. It may be able to show more.',
    }),
    ...purposes(version),
    ...inSection('Construction', [
      attribute('signalConstruction.type', 'Construction', 'enum', 'How the signal is built.', {
        values: ['light', 'board', 'semaphore', ...only(!latest, 'pole'), 'virtual'],
      }),
      SIDE,
      HEIGHT,
      ...only(latest, MOUNTED_ON),
    ]),
    ...only(
      version !== '3.1',
      link(
        'protectedByBaliseGroup',
        'Protecting balise groups',
        ['baliseGroup'],
        'The groups that enforce this signal.',
        {
          list: true,
        },
      ),
    ),
    link(
      'connectedWithBaliseGroup',
      'Connected balise groups',
      ['balise', 'baliseGroup'],
      'The groups that go with this signal.',
      {
        list: true,
        deprecated: version !== '3.1',
      },
    ),
    parent('signalIS'),
    template('signalIS'),
  ];
}
