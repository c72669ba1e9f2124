import { isRailml2, type Version } from '../../version.ts';
import { identity, inInfrastructure, LOCATED, location, METRES, MILEAGE } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, child, derived, flag, inSection, link, only, words, type Field } from '../field.ts';
import { IDENTITY_2, implied, TRACK_2 } from '../railml2.ts';
import { baliseElement, LINK_REACTIONS, NID_BG, NID_C, systemVersion } from './balises.ts';

const MILEAGE_DIRECTIONS = ['nominal', 'reverse'];

const IS_EUROBALISE_GROUP = flag('isEurobaliseGroup', 'Eurobalise group', 'The group is made of Eurobalises.', {
  short: 'Eurobalise',
});

const MEMBERS = derived('members', 'Balises listed', 'integer', 'How many balises of this group the file lists.', {
  short: 'Listed',
  whyReadOnly: 'Counted from the balises that belong to it.',
});

function baliseGroupFields(version: Version): Field[] {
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
    ...identity(version),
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

function railml2Fields(version: Version): Field[] {
  const shared = { help: 'As its balises state it. A change goes to each of them.' };
  return [
    ...IDENTITY_2,
    TRACK_2,
    { ...MILEAGE, readOnly: true, whyReadOnly: 'A railML 2 group is where its first balise is.' },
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
    ...inSection('ETCS', [
      implied(IS_EUROBALISE_GROUP, { whyReadOnly: 'Yes where one of its balises has NID_C and NID_BG.' }),
      implied(NID_C, shared),
      implied(NID_BG, shared),
    ]),
  ];
}

function elements(version: Version): ElementDeclaration[] {
  const named = { tag: 'baliseGroup', idPrefix: 'bg' };
  if (isRailml2(version))
    return [
      {
        ...named,
        container: ['ocsElements', 'balises'],
        fields: railml2Fields(version),
        order: 'additionalName designator * baliseRef',
      },
    ];
  const group = {
    ...named,
    container: inInfrastructure('baliseGroups'),
    fields: baliseGroupFields(version),
    order: `${LOCATED} applicationType connectedWithInfrastructureElement functionalType isEurobaliseGroup`,
  };
  const balise = baliseElement(version);
  const asBalise = { ...balise, fields: [...balise.fields, MEMBERS], markedBy: { isBaliseGroup: true } };
  // A `baliseGroup` that strayed into a 3.1 file is read as in 3.2.
  return version === '3.1' ? [asBalise, group] : [group, asBalise];
}

export const BALISE_GROUPS: KindDeclaration = {
  one: 'balise group',
  many: 'Balise groups',
  icon: 'M1 18h22M7 8l5 10H2zM17 8l5 10H12z',
  symbol: {
    path: 'M-8-6h16v12H-8z',
    facingPath: 'M-7-6H2L9 0L2 6H-7z',
    paint: 'balise',
    reach: 9,
    meaning: 'Balise group, pointing in its nominal direction',
  },
  elements,
  columns:
    'name track mileage isEurobaliseGroup.countryID isEurobaliseGroup.groupID numberOfBalisesInGroup|members ' +
    'mileageDirection isEurobaliseGroup.isLinked functionalType|baliseGroupType|type',
  askedFirst: 'name applicationType numberOfBalisesInGroup baliseRef',
  recognisedBy: 'type',
  shownOnTargets: { 'Balise groups connected with it': 'connectedWithInfrastructureElement' },
};
