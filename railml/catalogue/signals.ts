import type { Version } from '../version.ts';
import { designator, ID, IDENTITY, location, METRES, names, parent, SPEED, template } from './common.ts';
import { attribute, derived, flag, inSection, link, only, words, type Field } from './field.ts';

export const SWITCHABLE = attribute(
  'isSwitchable',
  'Switchable',
  'boolean',
  'Yes if it can show several aspects; no for a fixed board.',
);
export const HEIGHT = attribute('signalConstruction.height', 'Height', 'decimal', 'The height of the signal.', METRES);
export const SIGHT_DISTANCE = attribute(
  'sightDistance',
  'Sight distance',
  'decimal',
  'From how far the driver can see it.',
  METRES,
);
export const IS_VIRTUAL = attribute(
  'isVirtual',
  'Virtual',
  'boolean',
  'It exists only in software, or is not wired to the interlocking.',
);
export const FUNCTION = attribute('function', 'Function', 'enum', 'The signal’s role in the layout.', { open: true });

function kinds(version: Version): Field[] {
  const stage = (element: string, label: string): Field =>
    attribute(`${element}.type`, label, 'enum', 'Whether it announces or marks the place itself.', {
      values: ['announcement', 'execution'],
    });
  return inSection('Kinds', [
    flag('isTrainMovementSignal', 'Train movement signal', 'It gives or withholds the authority to move.'),
    ...only(
      version === '3.3',
      attribute('isTrainMovementSignal.type', 'Movement signal type', 'enum', 'Its part in governing movements.', {
        values: words('main distant repeater shunting'),
      }),
    ),
    flag('isEtcsSignal', 'ETCS marker', 'An ETCS stop or location marker.'),
    flag('isSpeedSignal', 'Speed signal', 'It announces or starts a speed limit.'),
    stage('isSpeedSignal', 'Speed signal type'),
    flag('isLevelCrossingSignal', 'Level crossing signal', 'It belongs to a level crossing.'),
    attribute('isLevelCrossingSignal.type', 'Crossing signal type', 'enum', 'What it does for the crossing.', {
      values: words('activating announcing bell supervision whistle'),
      required: true,
    }),
    link(
      'isLevelCrossingSignal.refersToLevelCrossing',
      'Level crossings',
      ['levelCrossingIS'],
      'The crossings it serves.',
      {
        list: true,
        required: true,
      },
    ),
    flag('isStopPost', 'Stop post', 'It marks where trains stop.'),
    flag('isMilepost', 'Milepost', 'It shows the line kilometre.'),
    attribute('isMilepost.shownValue', 'Value on the post', 'text', 'The text on the milepost.'),
    flag('isCatenarySignal', 'Catenary signal', 'It concerns the overhead line.'),
    stage('isCatenarySignal', 'Catenary signal type'),
    flag('isAnnouncementSignal', 'Announcement signal', 'The train must announce itself. Not a distant signal.'),
    flag('isDangerSignal', 'Danger signal', 'It warns of avalanches, wind and the like.'),
    flag('isInformationSignal', 'Information signal', 'It only informs the driver.'),
    flag('isTrainRadioSignal', 'Train radio signal', 'It concerns the train radio.'),
    flag('isVehicleEquipmentSignal', 'Vehicle equipment signal', 'The driver must operate equipment on the vehicle.'),
    ...only(
      version === '3.3',
      flag('isLevelTransitionSignal', 'Level transition signal', 'It marks a change of ETCS level.'),
    ),
  ]);
}

export function signalFields(version: Version): Field[] {
  const latest = version === '3.3';
  return [
    ...IDENTITY,
    ...location(version),
    SWITCHABLE,
    derived('aspects', 'Aspects', 'reference', 'The aspects that the signal lists, or shows in a signal plan.', {
      list: true,
      targets: ['hasAspect'],
    }),
    ...kinds(version),
    ...inSection('Construction', [
      attribute('signalConstruction.type', 'Construction', 'enum', 'How the signal is built.', {
        values: ['light', 'board', 'semaphore', ...only(!latest, 'pole'), 'virtual'],
      }),
      attribute(
        'signalConstruction.positionAtTrack',
        'Side of the track',
        'enum',
        'As seen in the direction it applies.',
        {
          values: words('left right above'),
        },
      ),
      HEIGHT,
      ...only(
        latest,
        attribute('signalConstruction.mountedOn', 'Mounted on', 'enum', 'What carries the signal.', {
          values: words('pole gantry wall ground bufferStop'),
          open: true,
        }),
      ),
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

function functions(version: Version): string[] {
  return [
    ...only(version !== '3.3', 'main'),
    ...only(version === '3.2', 'main+shunting'),
    ...words('entry exit intermediate intermediateStop block junction distant repeater shunting barrage'),
    ...only(version !== '3.1', 'blockInterface', 'lineInterface', 'group'),
    ...only(version === '3.3', 'trackEnd'),
  ];
}

/** Gives a field of the interlocking half its key and section. */
export function interlocking(field: Field): Field {
  return { ...field, key: `signalIL.${field.key}`, section: 'Interlocking', inheritable: false };
}

export function interlockingFields(version: Version): Field[] {
  const first = version === '3.1';
  const seconds = { unit: 's', min: 0 };
  return [
    { ...FUNCTION, values: functions(version) },
    attribute('approachSpeed', 'Approach speed', 'decimal', 'The limit before the signal.', SPEED),
    attribute('passingSpeed', 'Passing speed', 'decimal', 'The limit beyond the signal.', SPEED),
    attribute('releaseSpeed', 'Release speed', 'decimal', 'The speed at which the braking curve lets go.', SPEED),
    attribute(
      'malfunctionSpeed',
      'Malfunction speed',
      'decimal',
      'The limit for passing the signal when it has failed.',
      SPEED,
    ),
    attribute(
      'releaseDelay',
      'Release delay',
      'duration',
      'The wait between revoking a route and releasing it.',
      seconds,
    ),
    attribute('callOnAspectTime', 'Call-on time', 'duration', 'How long the call-on aspect is shown.', seconds),
    SIGHT_DISTANCE,
    first
      ? { ...IS_VIRTUAL, required: true }
      : attribute('isNotWired', 'Not wired', 'boolean', 'It has no connection to the interlocking.'),
    link(
      'protectsBlockExit',
      'Protects block exit',
      ['trainDetectionElement'],
      'The detector between station and open line.',
      {
        list: !first,
      },
    ),
    ...only(
      version === '3.3',
      link('allowsAspect', 'Allowed aspects', ['hasAspect'], 'The aspects that the signal can show.', { list: true }),
    ),
    ...only(
      !first,
      link('hasRepeater', 'Repeaters', ['signalIL'], 'The signals that repeat this one, each with its number.', {
        list: true,
        second: { attribute: 'number', label: 'Number', type: 'integer', min: 0, required: true },
      }),
      names('assetName', 'assetName', 'Interlocking names', 'What the interlocking calls the signal.'),
    ),
    designator({ label: 'Interlocking designators', maxItems: first ? 1 : undefined }),
    link('refersTo', 'Physical signal', ['signalIS'], 'The signal at the track that this half controls.', {
      required: first,
    }),
    { ...ID, label: 'Interlocking id', required: !first },
  ].map(interlocking);
}
