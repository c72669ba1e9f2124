import type { Version } from '../../../version.ts';
import { designator, ID, METRES, names, SPEED } from '../../common.ts';
import { attribute, link, only, words, type Field } from '../../field.ts';
import { inHalf, OPERATION, OPERATIONAL_POINT } from '../../interlocking.ts';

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

function functions(version: Version): string[] {
  return [
    ...only(version !== '3.3', 'main'),
    ...only(version === '3.2', 'main+shunting'),
    ...words('entry exit intermediate intermediateStop block junction distant repeater shunting barrage'),
    ...only(version !== '3.1', 'blockInterface', 'lineInterface', 'group'),
    ...only(version === '3.3', 'trackEnd'),
  ];
}

export function halfFields(version: Version): Field[] {
  const first = version === '3.1';
  const seconds = { unit: 's', min: 0 };
  return inHalf('signalIL', [
    { ...FUNCTION, values: functions(version) },
    ...only(
      version === '3.3',
      attribute(
        'withShuntingFunction',
        'Also for shunting',
        'boolean',
        'It is a main signal that governs shunting too.',
      ),
    ),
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
      link('hasLamp', 'Lamps', ['hasSignalLamp'], 'The lamps on its screen, each with its number.', {
        list: true,
        second: { attribute: 'number', label: 'Number', type: 'integer', min: 1, required: true },
      }),
      link(
        'hasRouteStatusIndicator',
        'Route indicators',
        ['routeStatusIndicator'],
        'What shows the state of its routes on the operator’s panel.',
        { list: true },
      ),
    ),
    ...only(
      !first,
      link('hasRepeater', 'Repeaters', ['signalIL'], 'The signals that repeat this one, each with its number.', {
        list: true,
        second: { attribute: 'number', label: 'Number', type: 'integer', min: 0, required: true },
      }),
      link(
        'hasIndicator',
        'Indicators',
        [version === '3.2' ? 'routeStatusIndicator' : 'signalIndicator'],
        'The indicators that go with it.',
        { list: true },
      ),
      OPERATIONAL_POINT,
      ...OPERATION,
      names('assetName', 'assetName', 'Interlocking names', 'What the interlocking calls the signal.'),
    ),
    designator({ label: 'Interlocking designators', maxItems: first ? 1 : undefined }),
    link('refersTo', 'Physical signal', ['signalIS'], 'The signal at the track that this half controls.', {
      required: first,
    }),
    { ...ID, label: 'Interlocking id', required: !first },
  ]);
}
