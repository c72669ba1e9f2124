import type { Version } from '../../../version.ts';
import { METRES } from '../../common.ts';
import { attribute, flag, inSection, link, only, words, type Field, type FieldOptions } from '../../field.ts';
import { inHalf } from '../../interlocking.ts';
import { at, BELONGINGS, IDENTITY_2, LOCATION_2 } from '../../railml2.ts';
import { FUNCTION, IS_VIRTUAL, SIGHT_DISTANCE } from './half.ts';
import { HEIGHT, MOUNTED_ON, SIDE, SWITCHABLE } from './physical.ts';
import { CROSSING_ROLES, STAGES, TRAIN_PARTS } from './purposes.ts';

function reference(key: string, label: string, target: string, help: string, options: FieldOptions = {}): Field {
  return attribute(key, label, 'reference', help, { targets: [target], ...options });
}

function switchable(element: string, what: string): Field {
  return attribute(`${element}.switchable`, `${what}: switchable`, 'boolean', 'What it shows for this can change.');
}

/** The children that say what it is for. What they hold before 2.4 is not known. */
function purposes(version: Version): Field[] {
  const purpose = (element: string, label: string, help: string, own: Field[]): Field[] => [
    flag(element, label, help),
    ...only(version >= '2.4', ...own, switchable(element, label)),
  ];
  const conditional = (element: string, label: string, help: string): Field[] =>
    purpose(element, label, help, [
      reference(
        `${element}.trackConditionRef`,
        `${label}: condition`,
        'trackCondition',
        'The track condition that it marks.',
      ),
    ]);
  const line = purpose('line', 'Line signal', 'It concerns a line.', [
    reference('line.ref', 'Line that it concerns', 'line', 'The line that it refers to.'),
  ]);
  return inSection('Kinds', [
    ...purpose('speed', 'Speed signal', 'It announces or starts a speed limit.', [
      attribute('speed.kind', 'Speed signal type', 'enum', 'Whether it announces or marks the place itself.', {
        values: STAGES,
        open: true,
      }),
      attribute(
        'speed.trainRelation',
        'Limit applies from',
        'enum',
        'The part of the train that must have passed it.',
        { values: TRAIN_PARTS, open: true },
      ),
      link('speed.speedChangeRef', 'Speed changes', ['speedChange'], 'The limits that it announces or starts.', {
        list: true,
      }),
    ]),
    ...purpose('levelCrossing', 'Level crossing signal', 'It belongs to a level crossing.', [
      attribute('levelCrossing.type', 'Crossing signal type', 'enum', 'What it does for the crossing.', {
        values: CROSSING_ROLES,
        open: true,
      }),
      reference('levelCrossing.ref', 'Level crossing', 'levelCrossing', 'The crossing that it serves.'),
    ]),
    ...purpose('milepost', 'Milepost', 'It shows the line kilometre.', [
      attribute('milepost.shownValue', 'Value on the post', 'decimal', 'The figure on the milepost.'),
      attribute('milepost.shownRemark', 'Remark on the post', 'text', 'What else the milepost says.'),
      reference('milepost.lineRef', 'Line of the post', 'line', 'The line whose kilometre it shows.'),
      reference(
        'milepost.mileageChangeRef',
        'Mileage change',
        'mileageChange',
        'The jump in the mileage that it marks.',
        {
          readOnly: true,
          whyReadOnly: 'Jumps are part of the track’s mileage, which only the office can change.',
        },
      ),
    ]),
    ...conditional('catenary', 'Catenary signal', 'It concerns the overhead line.'),
    ...conditional('trainRadio', 'Train radio signal', 'It concerns the train radio.'),
    ...conditional('braking', 'Braking signal', 'It concerns the use of the brakes.'),
    // The key `line` is that of the line which an asset's mileage is on.
    ...line.map((field) => ({ ...field, key: field.key.replace('line', 'lineSignal') })),
  ]);
}

function etcs(): Field[] {
  const level = (number: number): Field =>
    attribute(`etcs.level_${number}`, `ETCS level ${number}`, 'boolean', `It applies in ETCS level ${number}.`);
  return inSection('ETCS', [
    ...[0, 1, 2, 3].map(level),
    attribute('etcs.srsVersion', 'SRS version', 'text', 'The edition of the ETCS specification.'),
    switchable('etcs', 'ETCS signal'),
  ]);
}

export function railml2Fields(version: Version): Field[] {
  const old = { deprecated: version >= '2.4' };
  return [
    ...IDENTITY_2,
    ...LOCATION_2,
    attribute('type', 'Type', 'enum', 'Its part in governing movements.', {
      values: words('main distant repeater combined shunting'),
      open: true,
    }),
    at('switchable', SWITCHABLE, { required: version === '2.5' }),
    attribute('ruleCode', 'Rule code', 'text', 'The signal’s code in the rule book.'),
    attribute('sigSystem', 'Signalling system', 'text', 'The system of signals that it belongs to.', old),
    ...etcs(),
    ...purposes(version),
    ...inSection('Construction', [
      at('height', HEIGHT),
      attribute('trackDist', 'Distance from the track', 'decimal', 'Sideways, from the track’s centre.', { unit: 'm' }),
      ...only(
        version === '2.5',
        at('positionAtTrack', SIDE),
        at('mountedOn', MOUNTED_ON, { values: words('pole gantry wall ground') }),
        attribute('numberOfLamps', 'Number of lamps', 'integer', 'How many lamps it has.', { min: 0 }),
      ),
    ]),
    ...inHalf('signalIL', [
      at('function', FUNCTION, { values: words('home exit intermediate blocking') }),
      at('virtual', IS_VIRTUAL),
      at('sight', SIGHT_DISTANCE, old),
    ]),
    ...inSection('Interlocking', [
      attribute(
        'distNearestDangerPoint',
        'Distance to danger point',
        'decimal',
        'From the signal to the nearest place that it protects.',
        { ...METRES, ...old },
      ),
      attribute('maskableRoute', 'Maskable by a route', 'boolean', 'A route can switch it off.', old),
      attribute('maskableATC', 'Maskable by train control', 'boolean', 'Cab signalling can switch it off.', old),
    ]),
    ...BELONGINGS,
    ...inSection('Links', [
      reference('stationOcpRef', 'Station, old form', 'ocp', 'The station that it belongs to.', old),
      reference('signalBoxOcpRef', 'Signal box', 'ocp', 'The place that it is worked from.', old),
    ]),
    link('baliseGroupRef', 'Protecting balise groups', ['baliseGroup'], 'The groups that go with this signal.', {
      key: 'protectedByBaliseGroup',
      list: true,
    }),
    link(
      'trainProtectionElementGroupRef',
      'Train protection groups',
      ['trainProtectionElementGroup'],
      'The magnets or loops that enforce this signal.',
      { list: true },
    ),
  ];
}
