import type { Version } from '../version.ts';
import { IDENTITY, location, METRES, parent, template } from './common.ts';
import { attribute, child, derived, flag, inSection, link, only, words, type Field } from './field.ts';

const MILEAGE_DIRECTIONS = ['nominal', 'reverse'];
export const LINK_REACTIONS = ['trainTrip', 'applyServiceBrake', 'noReaction'];

export const IS_EUROBALISE = flag('isEurobalise', 'Eurobalise', 'The hardware is a Eurobalise.');
export const IS_EUROBALISE_GROUP = flag('isEurobaliseGroup', 'Eurobalise group', 'The group is made of Eurobalises.', {
  short: 'Eurobalise',
});

export const POSITION_IN_GROUP = attribute(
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

export const GROUP = attribute(
  'belongsToBaliseGroup',
  'Group',
  'reference',
  'The balise group that this balise is part of.',
  {
    inheritable: false,
    targets: ['baliseGroup'],
  },
);

export const MEMBERS = derived(
  'members',
  'Balises listed',
  'integer',
  'How many balises of this group the file lists.',
  {
    short: 'Listed',
  },
);

function systemVersion(element: string): Field {
  return attribute(`${element}.mVersion`, 'M_VERSION', 'integer', 'The ETCS system version X.Y, coded as 16·X + Y.', {
    min: 0,
    max: 127,
  });
}

export function baliseFields(version: Version): Field[] {
  const modern = version !== '3.1';
  const old = { deprecated: modern };
  const types = { '3.1': 'fixed transparent', '3.2': 'fixed controlled transparent' }[version as string];
  return [
    ...IDENTITY,
    ...location(version),
    attribute(
      'type',
      'Type',
      'enum',
      'Fixed sends one stored telegram; controlled (once "transparent") is fed by an LEU.',
      {
        values: words(types ?? 'fixed controlled'),
      },
    ),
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

export function baliseGroupFields(version: Version): Field[] {
  const functions = words(
    'normal signal infill border handover networkRegistration odometryPurposeOnly trackAheadFree ' +
      'announcementLevelTransition announcementTemporarySpeedRestriction revocationTemporarySpeedRestriction ' +
      'sessionEstablishment sessionTermination stopIfInShunting stopIfInStaffResponsible',
  );
  // "Transisiton" is the schema's spelling.
  const orders = words('level0TransitionOrder level1TransitionOrder level2TransisitonOrder levelNtcTransitionOrder');
  const reaction = (way: string): Field =>
    attribute(
      `isEurobaliseGroup.linkReaction${way}`,
      `Link reaction, ${way.toLowerCase()}`,
      'enum',
      'Q_LINKREACTION: what a train running this way does if it misses the group.',
      { values: LINK_REACTIONS },
    );
  return [
    ...IDENTITY,
    ...location(version),
    child('applicationType', 'value', 'Application', 'enum', 'The train control systems that use the group.', {
      list: true,
      required: true,
      values: words('ETCS GNT NTC TBL1+ ZBS'),
      open: true,
    }),
    child('functionalType', 'value', 'Functions', 'enum', 'What the group does, each with the direction it serves.', {
      list: true,
      values: [...functions, ...only(version === '3.3', ...orders)],
      open: true,
      second: { attribute: 'mileageDirection', label: 'Direction', type: 'enum', values: MILEAGE_DIRECTIONS },
    }),
    attribute('mileageDirection', 'Orientation', 'enum', 'Nominal if the positions in group rise with the mileage.', {
      values: MILEAGE_DIRECTIONS,
    }),
    attribute('numberOfBalisesInGroup', 'Number of balises', 'integer', 'The declared count: N_TOTAL + 1.', {
      short: 'Balises',
      min: 1,
      max: 127,
    }),
    MEMBERS,
    attribute('coverage', 'Coverage', 'enum', 'How it is kept from being read: by a metal plate, or by packet 0.', {
      values: words('none physical virtual both'),
    }),
    ...inSection('ETCS', [
      IS_EUROBALISE_GROUP,
      NID_C,
      NID_BG,
      attribute(
        'isEurobaliseGroup.isLinked',
        'Linked',
        'boolean',
        'Q_LINK: trains expect the group from linking data.',
      ),
      reaction('Nominal'),
      reaction('Reverse'),
      attribute(
        'isEurobaliseGroup.locationAccuracy',
        'Location accuracy',
        'decimal',
        'Q_LOCACC, read as plus or minus.',
        {
          ...METRES,
          max: 63,
        },
      ),
      systemVersion('isEurobaliseGroup'),
      attribute(
        'isEurobaliseGroup.usesPackage44',
        'NID_XUSER',
        'integer',
        'The national system that packet 44 serves.',
        {
          min: 0,
          max: 511,
        },
      ),
      attribute('isEurobaliseGroup.virtualCoverageID', 'NID_VBCMK', 'integer', 'The marker of its virtual cover.', {
        min: 0,
        max: 63,
      }),
    ]),
    link(
      'connectedWithInfrastructureElement',
      'Connected with',
      words('signalIS etcsLevelTransition radioBlockCentreBorder switchIS bufferStop'),
      'Equipment that the group is cabled to (physical) or belongs with (logical).',
      {
        list: true,
        second: {
          attribute: 'type',
          label: 'Connection',
          type: 'enum',
          values: ['physical', 'logical'],
          required: true,
        },
      },
    ),
  ];
}
