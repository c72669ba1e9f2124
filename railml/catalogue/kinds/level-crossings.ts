import { isRailml2, type Version } from '../../version.ts';
import { identity, inInfrastructure, LOCATED, location, locked, METRES, parent, SPEED, template } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, child, inSection, link, only, words, type Field } from '../field.ts';
import { HALF_HEAD, halfIdentity, inHalf, inInterlocking, SECONDS, TRACK_TARGETS } from '../interlocking.ts';
import { BELONGINGS, IDENTITY_2, locationFacing, PLACED_2 } from '../railml2.ts';

function protection(name: string, label: string, help: string, values: string): Field {
  return attribute(`protection.${name}`, label, 'enum', help, { values: words(values), open: true });
}

function physicalFields(version: Version): Field[] {
  return [
    ...identity(version),
    ...location(version),
    protection(
      'barriers',
      'Barriers',
      'What closes the road.',
      'none singleHalfBarrier doubleHalfBarrier singleFullBarrier',
    ),
    protection('lights', 'Lights', 'What warns the road by light.', 'none flashing continuous'),
    protection('acoustic', 'Sound', 'What warns the road by sound.', 'none bell'),
    attribute('protection.hasActiveProtection', 'Actively protected', 'boolean', 'It has more than signs.'),
    attribute('activation', 'Activation', 'enum', 'Who or what closes it.', {
      values: words('none trainAutomatic trainManual infrastructureAutomatic infrastructureManual'),
    }),
    attribute('supervision', 'Supervision', 'enum', 'Who or what sees that it works.', {
      values: words('none trainManual infrastructureAutomatic infrastructureManual'),
    }),
    attribute('obstacleDetection', 'Obstacle detection', 'enum', 'How it is proved clear.', {
      values: words('none manual automatic'),
    }),
    attribute('opensOnDemand', 'Opens on demand', 'boolean', 'It is closed unless a road user asks.'),
    ...locked('What crosses here is described by the office.', [
      child('crossesElement', 'type', 'Crossed by', 'enum', 'What crosses the railway here.', {
        list: true,
        values: [
          ...words('road motorway footway cycleway railway river lake valley ridge peak city area'),
          ...only(version !== '3.1', ...words('primaryRoad secondaryRoad tertiaryRoad privateRoad permissiveRoad')),
        ],
        open: true,
      }),
    ]),
    ...only(
      version === '3.3',
      attribute(
        'lengthOfStoppingAreaBeforeLevelCrossing',
        'Stopping area',
        'decimal',
        'Where a train must stop if it is unprotected.',
        METRES,
      ),
      ...inSection('ETCS', [
        child('etcsLevelCrossing', 'etcsID', 'NID_LX', 'integer', 'Its number in ETCS.', {
          min: 0,
          max: 255,
          inheritable: false,
        }),
        attribute(
          'etcsLevelCrossing.mVersion',
          'M_VERSION',
          'integer',
          'The ETCS system version X.Y, coded as 16·X + Y.',
          { min: 0, max: 127 },
        ),
      ]),
      link('linkedSpeedSection', 'Speed sections', ['speedSection'], 'The limits that apply if it is unprotected.', {
        list: true,
      }),
    ),
    parent('levelCrossingIS'),
    template('levelCrossingIS'),
  ];
}

function halfFields(version: Version): Field[] {
  const time = (key: string, label: string, help: string, required = false): Field =>
    attribute(key, label, 'duration', help, { ...SECONDS, required });
  return inHalf('levelCrossingIL', [
    time('typicalTimeToClose', 'Time to close', 'How long it usually takes to close.', true),
    ...only(version === '3.3', time('typicalTimeToOpen', 'Time to open', 'How long it usually takes to open.')),
    time('constantWarningTime', 'Warning time', 'From the first warning to the train’s arrival.'),
    time('minimumOpenTime', 'Least time open', 'How long it stays open between two trains.'),
    time('maximumClosedTime', 'Longest time closed', 'After this, an alarm is raised.'),
    attribute('preferredPosition', 'Preferred position', 'enum', 'How it is when no train is near.', {
      values: words(version === '3.1' ? 'open closed opening closing unknown' : 'open closed unknown'),
    }),
    ...only(
      version === '3.1',
      attribute('unprotectedSpeed', 'Speed if unprotected', 'decimal', 'The limit over it when it has failed.', SPEED),
    ),
    attribute(
      'requiresStopBeforeUnprotectedLevelCrossing',
      'Stop if unprotected',
      'boolean',
      'Trains must stop before it when it has failed.',
    ),
    link(
      'isLevelCrossingType',
      'Crossing type',
      ['hasLevelCrossingType'],
      'The infrastructure manager’s type of level crossing.',
      { required: true },
    ),
    link('hasInterface', 'Interface', ['interface'], 'How it is wired to the interlocking.'),
    link('hasTvdSection', 'Detection sections', ['tvdSection'], 'The sections that it lies in.', { list: true }),
    ...only(
      version === '3.3',
      link(
        'hasLevelCrossingTrack',
        'Indicated on tracks',
        TRACK_TARGETS,
        'The tracks on which the panel shows its state.',
        { list: true },
      ),
    ),
    ...halfIdentity(version, 'levelCrossingIS'),
  ]);
}

function railml3(version: Version): ElementDeclaration {
  return {
    tag: 'levelCrossingIS',
    alsoCalled: ['levelCrossing'],
    words: 'level crossing',
    container: inInfrastructure('levelCrossingsIS'),
    idPrefix: 'lx',
    fields: physicalFields(version),
    order: `${LOCATED} crossesElement etcsLevelCrossing linkedSpeedSection protection`,
    half: {
      tag: 'levelCrossingIL',
      words: 'interlocking level crossing',
      container: inInterlocking(version, 'levelCrossingsIL'),
      idPrefix: 'il',
      fields: halfFields(version),
      order: `${HALF_HEAD} hasInterface isLevelCrossingType refersTo deactivatedBy activationCondition hasTvdSection hasLevelCrossingTrack`,
    },
  };
}

function railml2(version: Version): ElementDeclaration {
  return {
    tag: 'levelCrossing',
    container: ['trackElements', 'levelCrossings'],
    idPrefix: 'lx',
    order: PLACED_2,
    fields: [
      ...IDENTITY_2,
      ...locationFacing(words(`normal reverse unknown${version < '2.4' ? ' none both' : ''}`)),
      attribute('protection', 'Protection', 'text', 'What closes the road or warns it, in the owner’s words.'),
      attribute('length', 'Length', 'decimal', 'Along the track.', METRES),
      attribute('angle', 'Angle', 'decimal', 'Between the road and the track.', { unit: '°', min: 0.001, max: 90 }),
      ...only(
        version === '2.5',
        attribute('offset', 'Offset', 'decimal', 'From its position to where it starts.', { unit: 'm' }),
      ),
      ...BELONGINGS,
    ],
  };
}

export const LEVEL_CROSSINGS: KindDeclaration = {
  one: 'level crossing',
  many: 'Level crossings',
  icon: 'M4 3l16 10M20 3L4 13M12 8v14M8 22h8',
  symbol: {
    path: 'M-8-12l3 3V9l-3 3M8-12l-3 3V9l3 3',
    paint: 'outline',
    reach: 8,
    isAcross: true,
    isMinor: true,
    meaning: 'Level crossing',
  },
  elements: (version) => [isRailml2(version) ? railml2(version) : railml3(version)],
  columns:
    'name track mileage protection.barriers|protection protection.lights|length protection.acoustic|angle activation levelCrossingIL.typicalTimeToClose',
  askedFirst: 'name protection protection.barriers protection.lights activation',
  recognisedBy: 'protection protection.barriers',
  shownOnTargets: { 'Level crossings that it opens': 'tvdDetectorRef' },
};
