import { isRailml2, type Version } from '../../version.ts';
import { DIRECTIONS, identity, inInfrastructure, LOCATED, METRES, TRACK_MILEAGE } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, child, inSection, link, only, words, type Field, type FieldOptions } from '../field.ts';
import { at, IDENTITY_2, implied, UP_AND_DOWN } from '../railml2.ts';

const TRACK_TYPE = attribute('type', 'Type', 'enum', 'What the track is used for.', {
  values: words('mainTrack secondaryTrack sidingTrack connectingTrack'),
});

const MAIN_DIRECTION = attribute('mainDirection', 'Main direction', 'enum', 'The usual running direction.', {
  values: DIRECTIONS,
});

const LENGTH = child('length', 'value', 'Length', 'decimal', 'The physical length.', {
  ...METRES,
  inheritable: false,
});

const WHY_ENDS = 'Its ends are part of the topology, which only the office can change.';

function trackFields(version: Version): Field[] {
  const ends = words('switchIS crossing bufferStop border');
  const own = { inheritable: false };
  return [
    ...identity(version),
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
    child(
      'length',
      'value',
      'Other lengths',
      'decimal',
      'Further lengths, such as the usable one, each with its type.',
      {
        ...METRES,
        ...own,
        key: 'otherLengths',
        list: true,
        second: {
          attribute: 'type',
          label: 'Type',
          type: 'enum',
          values: ['operational', 'physical'],
          open: true,
          required: true,
          fallback: 'operational',
        },
      },
    ),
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

function railml2Fields(version: Version): Field[] {
  const end = (name: string, label: string): Field[] => {
    const path = ['trackTopology', name];
    const place = (attributeName: string): FieldOptions => ({ place: { path, attribute: attributeName } });
    return [
      attribute(name, `${label}: id`, 'text', 'The id of this end of the track.', {
        ...place('id'),
        readOnly: true,
        whyReadOnly: WHY_ENDS,
      }),
      attribute(`${name}.pos`, `${label}: position`, 'decimal', 'Metres along the track.', {
        ...place('pos'),
        ...METRES,
        required: true,
      }),
      attribute(`${name}.absPos`, `${label}: mileage`, 'decimal', 'The mileage in metres.', {
        ...place('absPos'),
        unit: 'm',
      }),
    ];
  };
  return [
    ...IDENTITY_2,
    ...TRACK_MILEAGE,
    ...inSection('Location', [...end('trackBegin', 'Start'), ...end('trackEnd', 'End')]),
    { ...TRACK_TYPE, values: [...(TRACK_TYPE.values ?? []), 'stationTrack'], open: true },
    at('mainDir', MAIN_DIRECTION, {
      ...UP_AND_DOWN,
      values: words(`normal reverse none${version === '2.5' ? '' : ' unknown'}`),
    }),
    implied(LENGTH, { help: 'From the position of its start to that of its end.' }),
  ];
}

function element(version: Version): ElementDeclaration {
  const track = { tag: 'track', idPrefix: 'trk' };
  if (isRailml2(version)) {
    return {
      ...track,
      container: ['infrastructure', 'tracks'],
      fields: railml2Fields(version),
      order:
        'additionalName designator * states trackDescr trackTopology trackElements ocsElements infraAttrGroupRefs impairmentSections propPassengerInfo',
      innerOrders: { trackTopology: 'trackBegin trackEnd' },
    };
  }
  return {
    ...track,
    container: inInfrastructure('tracks'),
    fields: trackFields(version),
    order: `${LOCATED} trackBegin trackEnd length belongsToParent`,
    innerOrders: { linearLocation: 'associatedNetElement' },
  };
}

export const TRACKS: KindDeclaration = {
  one: 'track',
  many: 'Tracks',
  icon: 'M8 2v20M16 2v20M4 6h16M4 12h16M4 18h16',
  elements: (version) => [element(version)],
  columns: 'name type mileage mileageEnd length mainDirection trackBegin trackEnd',
  askedFirst: 'name type length associatedNetElement',
  shownOnTargets: { 'Tracks that begin or end here': 'trackBegin trackEnd' },
};
