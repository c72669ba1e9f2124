import type { Version } from '../version.ts';
import { DIRECTIONS, IDENTITY, METRES, TRACK_MILEAGE } from './common.ts';
import { attribute, child, link, only, words, type Field } from './field.ts';

export const TRACK_TYPE = attribute('type', 'Type', 'enum', 'What the track is used for.', {
  values: words('mainTrack secondaryTrack sidingTrack connectingTrack'),
});

export const MAIN_DIRECTION = attribute('mainDirection', 'Main direction', 'enum', 'The usual running direction.', {
  values: DIRECTIONS,
});

export const LENGTH = child('length', 'value', 'Length', 'decimal', 'The physical length.', {
  ...METRES,
  inheritable: false,
});

export function trackFields(version: Version): Field[] {
  const ends = words('switchIS crossing bufferStop border');
  const own = { inheritable: false };
  return [
    ...IDENTITY,
    ...TRACK_MILEAGE,
    child(
      'linearLocation.associatedNetElement',
      'netElementRef',
      'Net elements',
      'reference',
      'The pieces of the topology that the track runs over.',
      {
        ...own,
        key: 'associatedNetElement',
        section: 'Location',
        list: true,
        targets: ['netElement'],
        second:
          version === '3.3'
            ? undefined
            : {
                attribute: 'keepsOrientation',
                label: 'Same direction',
                type: 'enum',
                values: ['true', 'false'],
                required: true,
              },
      },
    ),
    attribute('linearLocation.id', 'Id of the location', 'id', 'Identifies the linearLocation.', {
      ...own,
      internal: true,
    }),
    { ...TRACK_TYPE, required: version !== '3.3' },
    MAIN_DIRECTION,
    LENGTH,
    link('trackBegin', 'Begins at', ends, 'The switch, crossing, buffer stop or border at its start.', own),
    link('trackEnd', 'Ends at', ends, 'The switch, crossing, buffer stop or border at its end.', own),
    attribute('infrastructureManagerRef', 'Infrastructure manager', 'reference', 'Who owns the track.', {
      section: 'Links',
      targets: ['infrastructureManager', 'organizationalUnit'],
    }),
    ...only(
      version !== '3.1',
      link(
        'belongsToParent',
        'Parent',
        ['track'],
        'The track this is part of; its values apply where none is stated.',
        own,
      ),
    ),
  ];
}
