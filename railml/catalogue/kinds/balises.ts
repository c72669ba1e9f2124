import { isRailml2, type Version } from '../../version.ts';
import { identity, inInfrastructure, LOCATED, location, METRES, parent, template } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, flag, inSection, only, words, type Field } from '../field.ts';
import { at, IDENTITY_2, implied, LOCATION_2, PLACED_2 } from '../railml2.ts';

export const LINK_REACTIONS = ['trainTrip', 'applyServiceBrake', 'noReaction'];

const TYPE = attribute(
  'type',
  'Type',
  'enum',
  'Fixed sends one stored telegram; controlled (once "transparent") is fed by an LEU.',
);
const IS_EUROBALISE = flag('isEurobalise', 'Eurobalise', 'The hardware is a Eurobalise.');
const POSITION_IN_GROUP = attribute(
  'isEurobalise.positionInGroup',
  'Position in group',
  'integer',
  'N_PIG. The first balise of a group is 0.',
  { min: 0, max: 7, inheritable: false },
);

export const NID_C = attribute('isEurobaliseGroup.countryID', 'NID_C', 'integer', 'The ETCS country or region.', {
  min: 0,
  max: 1023,
  required: true,
});

export const NID_BG = attribute(
  'isEurobaliseGroup.groupID',
  'NID_BG',
  'integer',
  'The group’s number within its NID_C. 16383 means unknown and is never given to a group.',
  { min: 0, max: 16382, required: true },
);

const GROUP = attribute('belongsToBaliseGroup', 'Group', 'reference', 'The balise group that this balise is part of.', {
  inheritable: false,
  targets: ['baliseGroup'],
});

export function systemVersion(element: string): Field {
  return attribute(`${element}.mVersion`, 'M_VERSION', 'integer', 'The ETCS system version X.Y, coded as 16·X + Y.', {
    min: 0,
    max: 127,
  });
}

function baliseFields(version: Version): Field[] {
  const modern = version !== '3.1';
  const old = { deprecated: modern };
  const types = { '3.1': 'fixed transparent', '3.2': 'fixed controlled transparent' }[version as string];
  return [
    ...identity(version),
    ...location(version),
    { ...TYPE, values: words(types ?? 'fixed controlled') },
    ...only(
      modern,
      { ...GROUP, required: version === '3.3' },
      attribute(
        'distanceToPredecessorBaliseWithinGroup',
        'Distance to previous balise',
        'decimal',
        'Along the track, from the balise before this one in its group.',
        { ...METRES, short: 'Distance to previous', inheritable: false },
      ),
      ...inSection('ETCS', [
        IS_EUROBALISE,
        POSITION_IN_GROUP,
        attribute('isEurobalise.duplicate', 'Duplicate', 'enum', 'M_DUP: whether it repeats a neighbour’s telegram.', {
          values: words('no ofNextBalise ofPreviousBalise'),
        }),
        systemVersion('isEurobalise'),
      ]),
    ),
    template('balise'),
    ...only(
      version !== '3.3',
      parent('balise', { ...old, label: modern ? 'Parent' : 'Group' }),
      attribute('isBaliseGroup', 'Stands for a group', 'boolean', 'The element describes a whole group.', {
        ...old,
        section: 'Links',
        inheritable: false,
      }),
      attribute('baliseGroupType', 'Group type', 'enum', 'What the group that it stands for does.', {
        ...old,
        section: modern ? 'Links' : 'Properties',
        values: words('fixed infill signal'),
        open: true,
      }),
    ),
  ];
}

function railml2Fields(version: Version): Field[] {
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
    ...IDENTITY_2,
    ...LOCATION_2,
    ...only(version === '2.5', { ...TYPE, values: ['fixed', 'controlled'] }),
    implied(GROUP, { help: 'The balise group that lists this balise.' }),
    ...inSection('ETCS', [
      implied(IS_EUROBALISE, { whyReadOnly: 'In railML 2, a balise with NID_C and NID_BG counts as a Eurobalise.' }),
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

export function baliseElement(version: Version): ElementDeclaration {
  const balise = { tag: 'balise', idPrefix: 'bal' };
  return isRailml2(version)
    ? { ...balise, container: ['ocsElements', 'balises'], fields: railml2Fields(version), order: PLACED_2 }
    : {
        ...balise,
        container: inInfrastructure('balises'),
        fields: baliseFields(version),
        order: `${LOCATED} isEurobalise`,
      };
}

export const BALISES: KindDeclaration = {
  one: 'balise',
  many: 'Balises',
  icon: 'M2 18h20M12 6l6 12H6z',
  symbol: { path: 'M-5-5h10v10H-5z', paint: 'balise', reach: 5, meaning: 'Balise' },
  elements: (version) => [baliseElement(version)],
  columns:
    'name track mileage isEurobalise isEurobalise.positionInGroup isEurobalise.duplicate ' +
    'distanceToPredecessorBaliseWithinGroup belongsToBaliseGroup|belongsToParent type',
  askedFirst: 'name type belongsToBaliseGroup isEurobalise',
  recognisedBy: 'type',
};
