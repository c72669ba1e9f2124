import { isRailml2, type Version } from '../../version.ts';
import {
  designator,
  ID,
  IDENTITY,
  inInfrastructure,
  LOCATED,
  location,
  METRES,
  names,
  parent,
  SPEED,
  template,
} from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, derived, flag, inSection, link, only, words, type Field } from '../field.ts';
import { HALF_HEAD, inHalf, inInterlocking } from '../interlocking.ts';
import { at, IDENTITY_2, LOCATION_2 } from '../railml2.ts';

const SWITCHABLE = attribute(
  'isSwitchable',
  'Switchable',
  'boolean',
  'Yes if it can show several aspects; no for a fixed board.',
);
const HEIGHT = attribute('signalConstruction.height', 'Height', 'decimal', 'The height of the signal.', METRES);
const SIGHT_DISTANCE = attribute(
  'sightDistance',
  'Sight distance',
  'decimal',
  'From how far the driver can see it.',
  METRES,
);
const IS_VIRTUAL = attribute(
  'isVirtual',
  'Virtual',
  'boolean',
  'It exists only in software, or is not wired to the interlocking.',
);
const FUNCTION = attribute('function', 'Function', 'enum', 'The signal’s role in the layout.', { open: true });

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

function signalFields(version: Version): Field[] {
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

function interlockingFields(version: Version): Field[] {
  const first = version === '3.1';
  const seconds = { unit: 's', min: 0 };
  return inHalf('signalIL', [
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
  ]);
}

function railml2Fields(version: Version): Field[] {
  const level = (number: number): Field =>
    attribute(`etcs.level_${number}`, `ETCS level ${number}`, 'boolean', `It applies in ETCS level ${number}.`, {
      section: 'ETCS',
    });
  return [
    ...IDENTITY_2,
    ...LOCATION_2,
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
    ...inHalf('signalIL', [
      at('function', FUNCTION, { values: words('home exit intermediate blocking') }),
      at('virtual', IS_VIRTUAL),
      at('sight', SIGHT_DISTANCE, { deprecated: version >= '2.4' }),
    ]),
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

function element(version: Version): ElementDeclaration {
  if (isRailml2(version)) {
    return {
      tag: 'signal',
      container: ['ocsElements', 'signals'],
      idPrefix: 'sig',
      fields: railml2Fields(version),
      order:
        'additionalName designator * geoCoord states speed etcs levelCrossing trainRadio catenary line milepost braking ' +
        'trainProtectionElementGroupRef baliseGroupRef',
    };
  }
  return {
    tag: 'signalIS',
    alsoCalled: ['signal'],
    words: 'signal',
    container: inInfrastructure('signalsIS'),
    idPrefix: 'sig',
    fields: signalFields(version),
    order:
      `${LOCATED} isAnnouncementSignal isCatenarySignal isDangerSignal isEtcsSignal isInformationSignal ` +
      'isLevelCrossingSignal isMilepost isSpeedSignal isStopPost isTrainMovementSignal isTrainRadioSignal ' +
      'isVehicleEquipmentSignal isLevelTransitionSignal connectedWithBaliseGroup protectedByBaliseGroup signalConstruction',
    innerOrders: { isLevelCrossingSignal: '* refersToLevelCrossing' },
    half: {
      tag: 'signalIL',
      words: 'interlocking signal',
      container: inInterlocking(version, 'signalsIL'),
      idPrefix: 'il',
      isSecondListed: true,
      fields: interlockingFields(version),
      order: `${HALF_HEAD} refersTo protectsBlockExit hasRepeater hasIndicator hasRouteStatusIndicator hasLamp allowsAspect`,
    },
  };
}

export const SIGNALS: KindDeclaration = {
  one: 'signal',
  many: 'Signals',
  icon: 'M8 22h8M12 22v-7M8 6a4 4 0 0 1 8 0v5a4 4 0 0 1-8 0zM12 6v.1M12 11v.1',
  symbol: {
    path: 'M0 10V3.5a4.5 4.5 0 1 1 .01 0',
    facingPath: 'M0-4v8M0 0h7.5a4.5 4.5 0 1 1 0 .01',
    paint: 'outline',
    isBeside: true,
    meaning: 'Signal for trains that run to the right',
  },
  elements: (version) => [element(version)],
  columns:
    'name track mileage applicationDirection signalIL.function signalConstruction.type|type isSwitchable aspects',
  askedFirst: 'name applicationDirection isSwitchable signalConstruction.type signalIL.function signalIL.isVirtual',
  recognisedBy: 'type signalIL.function signalConstruction.type',
  shownOnTargets: {
    'Signals it protects': 'protectedByBaliseGroup connectedWithBaliseGroup baliseGroupRef',
    'Its signals': 'refersToLevelCrossing levelCrossing',
  },
};
