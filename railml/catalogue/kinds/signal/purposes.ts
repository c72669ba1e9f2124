// What a railML 3 signal is for. It may be several things at once.
import type { Version } from '../../../version.ts';
import { attribute, flag, inSection, link, only, words, type Field } from '../../field.ts';

export const STAGES = ['announcement', 'execution'];
export const TRAIN_PARTS = words('headOfTrain midOfTrain endOfTrain');
export const CROSSING_ROLES = words('activating announcing bell supervision whistle');

/** "*" is the slot that railML 3.1 has for other namespaces. */
export const PURPOSE_ORDERS = {
  isCatenarySignal: '* refersToElectrificationSection',
  isLevelCrossingSignal: '* refersToLevelCrossing',
  isMilepost: '* refersToLine',
  isSpeedSignal: '* refersToBeginOfSpeedSection refersToEndOfSpeedSection',
  isStopPost: '* refersToStoppingPlace',
  isTrainRadioSignal: '* refersToTrainRadioSection',
};

export function purposes(version: Version): Field[] {
  const stage = (element: string, label: string): Field =>
    attribute(`${element}.type`, label, 'enum', 'Whether it announces or marks the place itself.', {
      values: STAGES,
    });
  const untilLatest = { deprecated: version === '3.2' };
  return inSection('Kinds', [
    flag('isTrainMovementSignal', 'Train movement signal', 'It gives or withholds the authority to move.'),
    ...only(
      version === '3.3',
      attribute('isTrainMovementSignal.type', 'Movement signal type', 'enum', 'Its part in governing movements.', {
        values: words('main distant repeater shunting'),
      }),
    ),
    flag('isEtcsSignal', 'ETCS marker', 'An ETCS stop or location marker.'),
    ...only(
      version !== '3.3',
      attribute(
        'isEtcsSignal.srsVersion',
        'SRS version',
        'text',
        'The edition of the ETCS specification.',
        untilLatest,
      ),
    ),
    flag('isSpeedSignal', 'Speed signal', 'It announces or starts a speed limit.'),
    stage('isSpeedSignal', 'Speed signal type'),
    ...only(
      version !== '3.3',
      attribute(
        'isSpeedSignal.trainRelation',
        'Limit applies from',
        'enum',
        'The part of the train that must have passed it.',
        { values: TRAIN_PARTS, ...untilLatest },
      ),
    ),
    link(
      'isSpeedSignal.refersToBeginOfSpeedSection',
      'Begins speed sections',
      ['speedSection'],
      'The limits that it announces or starts.',
      { list: true },
    ),
    link(
      'isSpeedSignal.refersToEndOfSpeedSection',
      'Ends speed sections',
      ['speedSection'],
      'The limits that end with it.',
      { list: true },
    ),
    flag('isLevelCrossingSignal', 'Level crossing signal', 'It belongs to a level crossing.'),
    attribute('isLevelCrossingSignal.type', 'Crossing signal type', 'enum', 'What it does for the crossing.', {
      values: CROSSING_ROLES,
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
    link('isStopPost.refersToStoppingPlace', 'Stopping place', ['stoppingPlace'], 'The stopping place that it marks.'),
    flag('isMilepost', 'Milepost', 'It shows the line kilometre.'),
    attribute('isMilepost.shownValue', 'Value on the post', 'text', 'The text on the milepost.'),
    link('isMilepost.refersToLine', 'Line of the post', ['line'], 'The line whose kilometre it shows.'),
    flag('isCatenarySignal', 'Catenary signal', 'It concerns the overhead line.'),
    stage('isCatenarySignal', 'Catenary signal type'),
    link(
      'isCatenarySignal.refersToElectrificationSection',
      'Electrification section',
      ['electrificationSection'],
      'The section of the overhead line that it concerns.',
    ),
    flag('isAnnouncementSignal', 'Announcement signal', 'The train must announce itself. Not a distant signal.'),
    flag('isDangerSignal', 'Danger signal', 'It warns of avalanches, wind and the like.'),
    flag('isInformationSignal', 'Information signal', 'It only informs the driver.'),
    flag('isTrainRadioSignal', 'Train radio signal', 'It concerns the train radio.'),
    link(
      'isTrainRadioSignal.refersToTrainRadioSection',
      'Train radio sections',
      ['trainRadio'],
      'The radio sections that it concerns.',
      { list: true },
    ),
    flag('isVehicleEquipmentSignal', 'Vehicle equipment signal', 'The driver must operate equipment on the vehicle.'),
    ...only(
      version === '3.3',
      flag('isLevelTransitionSignal', 'Level transition signal', 'It marks a change of ETCS level.'),
      attribute(
        'isLevelTransitionSignal.etcsLevelTransitionRef',
        'Level transition',
        'reference',
        'The change of level that it marks.',
        { targets: ['etcsLevelTransition'] },
      ),
    ),
  ]);
}
