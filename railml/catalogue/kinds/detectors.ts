import { isRailml2, type Version } from '../../version.ts';
import { device, identity, inInfrastructure, LOCATED, location, template } from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, link, only, words, type Field } from '../field.ts';
import { at, BELONGINGS, IDENTITY_2, locationFacing, MODEL, PLACED_2 } from '../railml2.ts';

const DEVICE = device(['trainDetector', 'trackCircuitBorder']);
const MEDIA = 'inductive magnetic mechanical optical hydraulic pneumatic radio';
const DETECTS = attribute('detectedObject', 'Detects', 'enum', 'What it reacts to.', {
  values: words('wheel axle train endOfTrain'),
});
const MEDIUM = attribute('detectorMedium', 'Medium', 'enum', 'How it senses that.', { values: words(MEDIA) });

function railml3(version: Version): ElementDeclaration {
  return {
    tag: 'trainDetectionElement',
    container: inInfrastructure('trainDetectionElements'),
    idPrefix: 'tde',
    order: `${LOCATED} limitsTrainDetectionElement`,
    fields: [
      ...identity(version),
      ...location(version),
      attribute('type', 'Type', 'enum', 'What it is.', {
        values: words(
          'axleCounter insulatedRailJoint trackCircuit axleCountingCircuit clearancePoint virtualClearancePoint',
        ),
        required: version === '3.1',
      }),
      DETECTS,
      MEDIUM,
      attribute('layout', 'Layout', 'enum', 'How its sensors or loops are arranged.', {
        values: words('singleSensor doubleSensor singleLoop doubleLoop tripleLoop railCircuitStandAlone'),
      }),
      link('limitsTrainDetectionElement', 'Limits', ['trainDetectionElement'], 'The circuits that end here.', {
        list: true,
        maxItems: 2,
        inheritable: false,
      }),
      template('trainDetectionElement'),
    ],
  };
}

function railml2(version: Version, tag: string, own: Field[]): ElementDeclaration {
  const directions = words(`normal reverse unknown${version < '2.4' ? ' none both' : ''}`);
  return {
    tag,
    container: ['ocsElements', 'trainDetectionElements'],
    idPrefix: 'tde',
    order: PLACED_2,
    fields: [...IDENTITY_2, ...locationFacing(directions), DEVICE, ...own, ...BELONGINGS],
    device: tag,
  };
}

function detectorFields(version: Version): Field[] {
  const isLatest = version === '2.5';
  return [
    attribute('axleCounting', 'Counts axles', 'boolean', 'It is an axle counter.'),
    attribute('directionDetection', 'Detects direction', 'boolean', 'It tells which way a train runs.'),
    at('detectionObject', DETECTS, { values: [...(DETECTS.values ?? []), 'obstacle'], open: true }),
    at('medium', MEDIUM, { values: [...words(MEDIA), ...only(isLatest, 'manual')], open: true }),
    attribute('posInTrack', 'Mounted', 'enum', 'Where across the track it is, seen towards the track’s end.', {
      values: words(
        'center leftRail leftRailInside leftRailOutside rightRail rightRailInside rightRailOutside outside outsideLeft outsideRight',
      ),
    }),
    MODEL,
    ...only(isLatest, attribute('virtual', 'Virtual', 'boolean', 'There is nothing of it at the track.')),
  ];
}

const INSULATED_RAIL = attribute(
  'insulatedRail',
  'Insulated rail',
  'enum',
  'The rail with the joint, seen towards the track’s end.',
  { values: words('none left right both') },
);

export const DETECTORS: KindDeclaration = {
  one: 'detector',
  many: 'Detectors',
  icon: 'M2 12h7M15 12h7M9 6v12M15 6v12',
  symbol: {
    path: 'M0-4V4M-2-4h4M-2 4h4',
    paint: 'outline',
    reach: 3,
    isMinor: true,
    meaning: 'Axle counter or track circuit border',
  },
  elements: (version) =>
    isRailml2(version)
      ? [
          railml2(version, 'trainDetector', detectorFields(version)),
          railml2(version, 'trackCircuitBorder', [INSULATED_RAIL]),
        ]
      : [railml3(version)],
  columns:
    'name track mileage type|device applicationDirection axleCounting detectedObject detectorMedium insulatedRail',
  askedFirst: 'name type device',
  recognisedBy: 'type',
  shownOnTargets: { 'Limited by': 'limitsTrainDetectionElement' },
};
