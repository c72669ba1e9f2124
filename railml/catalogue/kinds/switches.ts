import { isRailml2, type Version } from '../../version.ts';
import {
  device,
  identity,
  inInfrastructure,
  LOCATED,
  location,
  locked,
  METRES,
  parent,
  SPEED,
  template,
} from '../common.ts';
import type { ElementDeclaration, KindDeclaration } from '../declaration.ts';
import { attribute, child, inSection, link, only, words, type Field, type FieldOptions } from '../field.ts';
import {
  halfIdentity,
  INDICATIONS,
  inHalf,
  inInterlocking,
  MOVABLE,
  movableFields,
  TRACK_TARGETS,
} from '../interlocking.ts';
import { BELONGINGS, locationFacing, MODEL, PART_IDENTITY, PLACED_2 } from '../railml2.ts';

const WHY_FIXED = 'A switch or crossing is where the tracks join, so only the office can move, add or remove it.';
const WHY_BRANCHES = 'Its branches are part of the topology, which only the office can change.';
const DEVICE = device(['switch', 'crossing']);
const SIDES = ['left', 'right'];

function branch(side: 'left' | 'right'): Field[] {
  const [key, label] = [`${side}Branch`, side === 'left' ? 'Left branch' : 'Right branch'];
  const figure = (name: string, what: string, help: string, options: FieldOptions): Field =>
    attribute(`${key}.${name}`, `${label}: ${what}`, 'decimal', help, { ...options, inheritable: false });
  return [
    figure('branchingSpeed', 'facing speed', 'The limit from the tip into this branch.', {
      ...SPEED,
      short: `Speed ${side}`,
    }),
    figure('joiningSpeed', 'trailing speed', 'The limit from this branch to the tip.', SPEED),
    figure('radius', 'radius', 'The radius of its curve. 0 is straight.', { unit: 'm', short: `Radius ${side}` }),
    figure('length', 'length', 'From the tip to the end of this branch.', METRES),
    ...locked(WHY_BRANCHES, [
      child(key, 'netRelationRef', label, 'reference', 'The joint in the topology that it stands for.', {
        targets: ['netRelation'],
        section: 'Links',
        inheritable: false,
      }),
    ]),
  ];
}

/** The ways through a slip or a crossing. */
function ways(key: string, label: string): Field[] {
  return locked(WHY_BRANCHES, [
    child(key, 'netRelationRef', label, 'reference', 'The joints in the topology, each with its facing speed.', {
      list: true,
      targets: ['netRelation'],
      second: { attribute: 'branchingSpeed', label: 'Speed', type: 'decimal', unit: 'km/h' },
      section: 'Links',
      inheritable: false,
    }),
  ]);
}

function switchFields(version: Version): Field[] {
  const types = words(
    'ordinarySwitch insideCurvedSwitch outsideCurvedSwitch singleSwitchCrossing doubleSwitchCrossing',
  );
  return [
    ...identity(version),
    ...locked(WHY_FIXED, location(version)),
    DEVICE,
    attribute('type', 'Type', 'enum', 'How it is built. A switch crossing is a slip, and may have two parts.', {
      values: [...types, ...only(version !== '3.1', 'switchCrossingPart')],
    }),
    attribute('branchCourse', 'Branches', 'enum', 'The side of the diverging track, seen from the tip.', {
      values: SIDES,
    }),
    attribute('continueCourse', 'Continues', 'enum', 'The side of the through track, seen from the tip.', {
      values: SIDES,
    }),
    ...branch('left'),
    ...branch('right'),
    ...ways('straightBranch', 'Straight ways'),
    ...ways('turningBranch', 'Turning ways'),
    ...only(
      version === '3.3',
      ...locked(
        WHY_FIXED,
        inSection('Location', [
          attribute(
            'locationReference.referencePoint',
            'Located at',
            'enum',
            'The point of the switch that its location names.',
            { values: words('switchBegin switchCenter') },
          ),
          attribute(
            'locationReference.tangentLength',
            'Tangent length',
            'decimal',
            'From its beginning to its centre.',
            METRES,
          ),
        ]),
      ),
    ),
    parent('switchIS', { label: 'Slip' }),
    template('switchIS'),
  ];
}

/** `legs` are the half's references to tracks, each with its label. */
function half(
  version: Version,
  tag: string,
  of: string,
  positions: string,
  legs: Record<string, string>,
): Omit<ElementDeclaration, 'container' | 'order'> {
  return {
    tag,
    idPrefix: 'il',
    keyedAs: 'switchIL',
    fields: inHalf('switchIL', [
      ...movableFields(version, positions),
      link(
        'hasFoulingTrainDetectors',
        'Fouling detectors',
        ['trainDetectionElement'],
        'Detectors that stand too close to prove it clear.',
        { list: true },
      ),
      ...Object.entries(legs).map(([key, label]) =>
        link(key, label, TRACK_TARGETS, 'The track on that side.', { required: version === '3.1' }),
      ),
      // Of what 3.3 says about operating it, real 3.2 files show only this.
      ...only(version === '3.2' && tag === 'switchIL', INDICATIONS),
      ...halfIdentity(version, of),
    ]),
  };
}

function railml3(version: Version): ElementDeclaration[] {
  const switchLegs = {
    branchLeft: 'Left track',
    branchRight: 'Right track',
    ...(version !== '3.1' && { branchTip: 'Track at the tip' }),
  };
  const crossingLegs = {
    branchUpLeft: 'Upper left track',
    branchUpRight: 'Upper right track',
    branchDownLeft: 'Lower left track',
    branchDownRight: 'Lower right track',
  };
  return [
    {
      tag: 'switchIS',
      alsoCalled: ['switch'],
      words: 'switch',
      container: inInfrastructure('switchesIS'),
      idPrefix: 'sw',
      fields: switchFields(version),
      order: `${LOCATED} locationReference leftBranch rightBranch straightBranch turningBranch`,
      device: 'switch',
      whyFixed: WHY_FIXED,
      half: {
        ...half(version, 'switchIL', 'switchIS', 'left right', switchLegs),
        words: 'interlocking switch',
        container: inInterlocking(version, 'switchesIL'),
        order: `${MOVABLE} hasFoulingTrainDetectors branchLeft branchRight branchTip`,
      },
    },
    {
      tag: 'crossing',
      alsoCalled: ['crossingIS'],
      container: inInfrastructure('crossings'),
      idPrefix: 'cr',
      fields: [
        ...identity(version),
        ...locked(WHY_FIXED, location(version)),
        DEVICE,
        ...only(version !== '3.1', ...ways('straightBranch', 'Straight ways')),
      ],
      order: `${LOCATED} straightBranch`,
      device: 'crossing',
      whyFixed: WHY_FIXED,
      half: {
        ...half(version, 'movableCrossing', 'crossing', 'upleft-rightdown downleft-rightup', crossingLegs),
        container: inInterlocking(version, 'movableCrossings'),
        order: `${MOVABLE} ${Object.keys(crossingLegs).join(' ')} hasFoulingTrainDetectors`,
      },
    },
  ];
}

function railml2(version: Version, tag: string, types: string): ElementDeclaration {
  const course: FieldOptions = { values: words('straight left right'), open: true };
  const fields = [
    ...PART_IDENTITY,
    ...locked(WHY_FIXED, locationFacing([])),
    DEVICE,
    attribute('type', 'Type', 'enum', 'How it is built. A switch crossing is a slip.', {
      values: words(types),
      open: true,
    }),
    ...locked(WHY_BRANCHES, [
      attribute('connection.course', 'Branches', 'enum', 'The way that its first branch leaves.', {
        ...course,
        key: 'branchCourse',
      }),
      attribute(
        'connection.orientation',
        'Orientation',
        'enum',
        'Outgoing if that branch leaves towards the track’s end.',
        { values: words('incoming outgoing rightAngled unknown'), open: true },
      ),
      attribute('connection.maxSpeed', 'Branch speed', 'decimal', 'The limit on that branch.', SPEED),
      attribute('connection.radius', 'Branch radius', 'decimal', 'The radius of that branch. 0 is straight.', {
        unit: 'm',
      }),
      attribute('connection.passable', 'Branch passable', 'boolean', 'Trains can take that branch.'),
    ]),
    attribute('trackContinueCourse', 'Continues', 'enum', 'The way that its own track goes on.', {
      ...course,
      key: 'continueCourse',
    }),
    attribute('trackContinueRadius', 'Radius of the track', 'decimal', 'The radius of its own track. 0 is straight.', {
      unit: 'm',
    }),
    attribute('normalPosition', 'Normal position', 'enum', 'Where it lies when no route needs it.', course),
    MODEL,
    attribute('length', 'Length', 'decimal', 'From its tip to its end.', METRES),
    ...only(
      version === '2.5',
      attribute('remoteOperated', 'Remote operated', 'boolean', 'It is worked from a signal box.'),
      attribute('remoteIndicated', 'Remote indicated', 'boolean', 'A signal box sees where it lies.'),
      attribute(
        'clearancePosOffset',
        'Clearance point',
        'decimal',
        'From its position to where vehicles stand clear.',
        { unit: 'm' },
      ),
      attribute('lockRef', 'Lock', 'reference', 'The lock that holds it.', { section: 'Links', targets: ['lock'] }),
    ),
    ...BELONGINGS,
  ];
  return {
    tag,
    container: [],
    isTrackPart: true,
    idPrefix: 'sw',
    fields,
    order: `${PLACED_2} connection`,
    device: tag,
    whyFixed: WHY_FIXED,
  };
}

export const SWITCHES: KindDeclaration = {
  one: 'switch',
  many: 'Switches',
  icon: 'M2 17h20M7 17l9-10h6',
  // At a junction the plan draws the switch itself, from its legs.
  symbol: {
    path: 'M-4 0l4-4 4 4-4 4z',
    paint: 'outline',
    reach: 4,
    isMinor: true,
    meaning: 'Switch whose branch the file lacks',
  },
  elements: (version) =>
    isRailml2(version)
      ? [
          railml2(version, 'switch', 'ordinarySwitch insideCurvedSwitch outsideCurvedSwitch threeWaySwitch'),
          railml2(version, 'crossing', 'simpleCrossing simpleSwitchCrossing doubleSwitchCrossing'),
        ]
      : railml3(version),
  columns:
    'name track mileage device type branchCourse leftBranch.branchingSpeed|connection.maxSpeed rightBranch.branchingSpeed|connection.orientation switchIL.preferredPosition|normalPosition',
  askedFirst: '',
  recognisedBy: 'type',
  shownOnTargets: { 'Switches that rely on it': 'hasGaugeClearanceMarker hasFoulingTrainDetectors' },
};
