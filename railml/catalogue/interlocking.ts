// What the kinds share in the interlocking.
import type { Version } from '../version.ts';
import { designator, ID, names } from './common.ts';
import { attribute, link, only, words, type Field, type FieldOptions } from './field.ts';

/** The children that every interlocking half starts with. */
export const HALF_HEAD = 'designator elementState assetName belongsToOperationalPoint hasCommand hasIndication';

export function inInterlocking(version: Version, list: string): string[] {
  return [
    'interlocking',
    ...(version === '3.1' ? ['assetsForIL'] : ['assetsForInterlockings', 'assetsForInterlocking']),
    list,
  ];
}

/** Gives the fields of an interlocking half their keys and their section. */
export function inHalf(tag: string, fields: Field[]): Field[] {
  return fields.map((field) => ({ ...field, key: `${tag}.${field.key}`, section: 'Interlocking', inheritable: false }));
}

/** Where the interlocking means a track, most exporters name its net element. */
export const TRACK_TARGETS = ['track', 'netElement', 'trackIL'];

export const SECONDS: FieldOptions = { unit: 's', min: 0 };

export const OPERATIONAL_POINT = link(
  'belongsToOperationalPoint',
  'Operational point',
  ['operationalPoint'],
  'The station that it belongs to.',
);

function coded(key: string, label: string, targets: string[], help: string): Field {
  return link(key, label, targets, help, {
    list: true,
    second: { attribute: 'entityCode', label: 'Code', type: 'text' },
  });
}

/** Real files name the station's indicator here, as well as a type of indication. */
export const INDICATIONS = coded(
  'hasIndication',
  'Indications',
  ['hasHmiIndication', 'stationIndicator'],
  'What the operator’s panel shows of it.',
);

/** How the interlocking's data and its operator know a half. */
export const OPERATION: Field[] = [
  attribute('elementNumber', 'Element number', 'integer', 'Its number in the interlocking’s data.', { min: 0 }),
  coded('hasCommand', 'Commands', ['hasOperatorCommand'], 'What the operator can tell it to do.'),
  INDICATIONS,
];

/** What names a half, and ties it to the physical element `tag`. */
export function halfIdentity(version: Version, tag: string): Field[] {
  const isFirst = version === '3.1';
  return [
    ...only(
      !isFirst,
      names('assetName', 'assetName', 'Interlocking names', 'What the interlocking calls it.'),
      OPERATIONAL_POINT,
    ),
    ...only(version === '3.3', ...OPERATION),
    designator({ label: 'Interlocking designators', maxItems: isFirst ? 1 : undefined }),
    link('refersTo', 'Physical asset', [tag], 'What this half controls at the track.', { required: true }),
    { ...ID, label: 'Interlocking id', required: !isFirst },
  ];
}

/** The children that the half of a switch, movable crossing or derailer starts with. */
export const MOVABLE = `${HALF_HEAD} refersTo hasGaugeClearanceMarker hasTvdSection connectedToPowerSupply relatedMovableElement`;

/** `positions` are those that it can lie in. */
export function movableFields(version: Version, positions: string): Field[] {
  const isFirst = version === '3.1';
  const motors = (part: string): Field =>
    attribute(
      `numberOf${part}SwitchActuators`,
      `${part} motors`,
      'integer',
      `How many actuators move the ${part.toLowerCase()}.`,
      { min: 0 },
    );
  return [
    attribute('preferredPosition', 'Preferred position', 'enum', 'Where it lies when no route needs it.', {
      values: [...words(positions), ...only(!isFirst, 'indifferent')],
    }),
    attribute(
      'returnsToPreferredPosition',
      'Returns by itself',
      'boolean',
      'It goes back to that position once it is free.',
    ),
    attribute('typicalThrowTime', 'Throw time', 'duration', 'How long it usually takes to move over.', SECONDS),
    attribute(
      'maxThrowTime',
      'Longest throw time',
      'duration',
      'After this, the interlocking takes it to have failed.',
      { ...SECONDS, required: isFirst },
    ),
    attribute('isKeyLocked', 'Key locked', 'boolean', 'It is clamped, and the interlocking cannot move it.'),
    ...only(
      !isFirst,
      attribute('localOperated', 'Local operation', 'enum', 'How it can be worked on the spot.', {
        values: words('none electrical mechanical'),
        open: true,
      }),
    ),
    motors('Blade'),
    motors('Frog'),
    link(
      'hasGaugeClearanceMarker',
      'Clearance markers',
      ['trainDetectionElement'],
      'Where vehicles stand clear of it.',
      { list: true, maxItems: version === '3.3' ? undefined : 2 },
    ),
    link('hasTvdSection', 'Detection section', ['tvdSection'], 'The section that must be vacant for it to move.'),
    link('connectedToPowerSupply', 'Power supply', ['powerSupplyIL'], 'What feeds its motors.'),
    link(
      'relatedMovableElement',
      'Moves with',
      words('switchIL derailerIL movableCrossing'),
      'The switch or derailer that is worked together with it.',
    ),
  ];
}
