import { metres } from '../../catalogue/display.ts';
import { majorOf } from '../decode/variables.ts';
import { metresIn, type Fields, type Packet } from '../telegram.ts';

type Values = Fields['values'];

const SPARE = 'a spare value';
const FASTEST = 120;
const NO_TIME_LIMIT = 1023;
const CANT_DEFICIENCIES = [80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300].map(cantDeficiency);
const OTHER_CATEGORIES = ['freight trains braked in P', 'freight trains braked in G', 'passenger trains'];
const CATEGORIES_IN_VERSION_1 = [
  ...[275, 80, 100, 130, 150, 165, 180, 225, 300].map(cantDeficiency),
  ...OTHER_CATEGORIES,
  ...[245, 210].map(cantDeficiency),
];

function cantDeficiency(millimetres: number): string {
  return `${millimetres} mm cant deficiency`;
}

export function distanceText(packet: Packet, raw: number | undefined): string {
  const value = metresIn(packet, raw);
  return Number.isNaN(value) ? `${raw} units of a spare scale` : metres(value);
}

export function speedText(raw = 0): string {
  return raw <= FASTEST ? `${raw * 5} km/h` : SPARE;
}

export function releaseSpeedText(raw = 0): string {
  return `release speed ${{ 126: 'worked out on board', 127: 'by the national value' }[raw] ?? speedText(raw)}`;
}

export function timeText(raw = 0): string {
  return raw === NO_TIME_LIMIT ? 'without a time limit' : `for ${raw} s`;
}

export function levelText({ M_LEVELTR = 0, NID_NTC }: Values): string {
  return ['level 0', `national system ${NID_NTC}`, 'level 1', 'level 2', 'level 3'][M_LEVELTR] ?? SPARE;
}

export function trainEndText({ Q_FRONT }: Values): string {
  return `until the train’s ${Q_FRONT ? 'front' : 'rear'} is clear`;
}

export function categoryText({ NC_CDDIFF, NC_DIFF = 0 }: Values, version: number): string {
  if (NC_CDDIFF !== undefined) return CANT_DEFICIENCIES[NC_CDDIFF] ?? SPARE;
  return (majorOf(version) === 1 ? CATEGORIES_IN_VERSION_1 : OTHER_CATEGORIES)[NC_DIFF] ?? SPARE;
}

/** A number of so many decimal digits of four bits each, filled up with F. */
export function digitsText(raw: number | string, length: number): string {
  return BigInt(raw).toString(16).padStart(length, '0').replace(/f+$/, '').toUpperCase();
}

export function rbcText({ values, variables }: Packet): string {
  const radio = digitsText(variables.find(([name]) => name === 'NID_RADIO')?.[1] ?? 0, 16);
  const rbc = values.NID_RBC === 16383 ? 'the last known RBC' : `RBC ${values.NID_RBC} of NID_C ${values.NID_C}`;
  const sleeping = values.Q_SLEEPSESSION ? ', also for sleeping units' : '';
  return `${rbc}, on ${radio ? `number ${radio}` : 'the short number'}${sleeping}`;
}
