import type { Version } from '../version.ts';
import {
  GROUP,
  IS_EUROBALISE,
  IS_EUROBALISE_GROUP,
  LINK_REACTIONS,
  MEMBERS,
  NID_BG,
  NID_C,
  POSITION_IN_GROUP,
} from './balises.ts';
import { COORDINATES, ID, METRES, MILEAGE, names, TRACK, TRACK_MILEAGE } from './common.ts';
import { attribute, inSection, link, words, type Field, type FieldOptions } from './field.ts';
import { FUNCTION, HEIGHT, interlocking, IS_VIRTUAL, SIGHT_DISTANCE, SWITCHABLE } from './signals.ts';
import { LENGTH, MAIN_DIRECTION, TRACK_TYPE } from './tracks.ts';

/** A railML 3 field, with its key and meaning, in the attribute where railML 2 keeps it. */
function at(name: string, field: Field, options: FieldOptions = {}): Field {
  return { ...field, required: false, place: { path: [], attribute: name }, ...options };
}

/** A railML 3 field that railML 2 implies rather than stores. */
function implied(field: Field, options: FieldOptions = {}): Field {
  return { ...field, required: false, place: undefined, readOnly: true, ...options };
}

const UP_AND_DOWN: FieldOptions = { spelling: { up: 'normal', down: 'reverse' } };

const IDENTITY = inSection('Identity', [
  ID,
  attribute('name', 'Name', 'text', 'The name on the plan or the plate.'),
  attribute('code', 'Code', 'text', 'The asset’s code in the owner’s register.'),
  attribute('description', 'Description', 'text', 'A remark that goes with the name.', { key: 'name.description' }),
  {
    ...names('otherNames', 'additionalName', 'Other names', 'Further names, each with its language.'),
    second: { attribute: 'xml:lang', label: 'Language', type: 'language' },
  },
]);

const LOCATION = inSection('Location', [
  TRACK,
  MILEAGE,
  attribute('pos', 'Position on the track', 'decimal', 'Metres from the start of the track.', {
    ...METRES,
    short: 'pos',
    required: true,
  }),
  attribute('dir', 'Direction', 'enum', 'Which way it applies. Normal is "up", towards the track’s end.', {
    ...UP_AND_DOWN,
    key: 'applicationDirection',
    values: words('normal reverse both none unknown'),
  }),
  attribute('absPos', 'Mileage', 'decimal', 'The mileage in metres.', { key: 'measure', internal: true }),
  COORDINATES,
]);

function baliseFields(): Field[] {
  const reaction = (way: string): Field =>
    attribute(
      `linkReaction${way}`,
      `Link reaction, ${way.toLowerCase()}`,
      'enum',
      'What a train does if it misses the balise.',
      {
        values: LINK_REACTIONS,
      },
    );
  return [
    ...IDENTITY,
    ...LOCATION,
    implied(GROUP, { readOnly: false }),
    ...inSection('ETCS', [
      implied(IS_EUROBALISE, { help: 'A balise with NID_C and NID_BG counts as a Eurobalise.' }),
      at('countryID', NID_C, { key: 'countryID' }),
      at('groupID', NID_BG, { key: 'groupID' }),
      at('ndx', POSITION_IN_GROUP),
      attribute('linkingAccuracy', 'Linking accuracy', 'integer', 'How closely linking data gives its place.', {
        unit: 'm',
        min: -63,
        max: 63,
      }),
      reaction('Ascending'),
      reaction('Descending'),
      attribute('staticTelegram', 'Telegram', 'text', 'The fixed telegram.', {
        pattern: { test: /^[0-9a-f]*$/i, words: 'hexadecimal digits' },
      }),
    ]),
  ];
}

function groupFields(version: Version): Field[] {
  const shared = { readOnly: false, help: 'As its balises state it. A change goes to each of them.' };
  return [
    ...IDENTITY,
    TRACK,
    { ...MILEAGE, readOnly: true, help: 'The line kilometre of its first balise.' },
    attribute('type', 'Type', 'enum', 'What the group does.', {
      values: words(version < '2.4' ? 'infill signal technicalFixed technicalSwitchable' : 'infill signal fixed'),
      open: true,
    }),
    MEMBERS,
    link(
      'baliseRef',
      'Balises',
      ['balise'],
      'The group’s balises, each with its place in the sequence, counted from 1.',
      {
        list: true,
        required: true,
        maxItems: 8,
        second: { attribute: 'sequence', label: 'Sequence', type: 'integer', min: 1 },
      },
    ),
    ...inSection('ETCS', [implied(IS_EUROBALISE_GROUP), implied(NID_C, shared), implied(NID_BG, shared)]),
  ];
}

function signalFields(version: Version): Field[] {
  const level = (number: number): Field =>
    attribute(`etcs.level_${number}`, `ETCS level ${number}`, 'boolean', `It applies in ETCS level ${number}.`, {
      section: 'ETCS',
    });
  return [
    ...IDENTITY,
    ...LOCATION,
    attribute('type', 'Type', 'enum', 'Its part in governing movements.', {
      values: words('main distant repeater combined shunting'),
      open: true,
    }),
    at('switchable', SWITCHABLE, { required: version === '2.5' }),
    attribute('ruleCode', 'Rule code', 'text', 'The signal’s code in the rule book.'),
    level(1),
    level(2),
    ...inSection('Construction', [
      at('height', HEIGHT),
      attribute('trackDist', 'Distance from the track', 'decimal', 'Sideways, from the track’s centre.', { unit: 'm' }),
    ]),
    interlocking(at('function', FUNCTION, { values: words('home exit intermediate blocking') })),
    interlocking(at('virtual', IS_VIRTUAL)),
    interlocking(at('sight', SIGHT_DISTANCE, { deprecated: version >= '2.4' })),
    attribute('ocpStationRef', 'Station', 'reference', 'The station that it belongs to.', {
      section: 'Links',
      targets: ['ocp'],
    }),
    link('baliseGroupRef', 'Protecting balise groups', ['baliseGroup'], 'The groups that go with this signal.', {
      key: 'protectedByBaliseGroup',
      list: true,
    }),
  ];
}

function trackFields(version: Version): Field[] {
  const end = (name: string, label: string): Field[] => {
    const path = ['trackTopology', name];
    const place = (attributeName: string): FieldOptions => ({ place: { path, attribute: attributeName } });
    return [
      attribute(name, `${label}: id`, 'text', 'The id of this end of the track.', { ...place('id'), readOnly: true }),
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
    ...IDENTITY,
    ...TRACK_MILEAGE,
    ...inSection('Location', [...end('trackBegin', 'Start'), ...end('trackEnd', 'End')]),
    { ...TRACK_TYPE, values: [...(TRACK_TYPE.values ?? []), 'stationTrack'], open: true },
    at('mainDir', MAIN_DIRECTION, {
      ...UP_AND_DOWN,
      values: words(`normal reverse none${version === '2.5' ? '' : ' unknown'}`),
    }),
    implied(LENGTH, { readOnly: false, help: 'From the position of its start to that of its end.' }),
  ];
}

export function railml2Fields(version: Version): Record<string, Field[]> {
  return {
    balise: baliseFields(),
    baliseGroup: groupFields(version),
    signal: signalFields(version),
    track: trackFields(version),
  };
}
