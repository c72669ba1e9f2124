import { takesSpelledKm } from '../../railml/catalogue/display.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { readMileage } from '../../railml/catalogue/mileage.ts';
import { plainText, round, sameValue } from '../../railml/catalogue/values.ts';
import { isNumeric, parseInput } from '../../railml/fields/input.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Column } from './columns.ts';
import { isSameNumber, readingsOf, type DecimalHabit } from './numbers.ts';

const FORMULA_ERROR = /^(#(NAME\?|REF!|VALUE!|WERT!|BEZUG!|DIV\/0!|N\/A|NV|NUM!)|Err:\d+|#{3,})$/;
const LIKE_A_DATE = /^\d{1,4}[-/.:]\d{1,4}([-/.:]\d{1,4})?$/;
const SHOWN_AS_DATE =
  /^(\d{1,2}[-. ]+\p{L}{3}([-. ]+\d{2,4})?|\p{L}{3}[-. ]+\d{2,4}|\d{1,4}[-/.:]\d{1,2}[-/.:]\d{2,4}( [AP]M)?)$/u;

const evened = (text: string): string => text.normalize().replace(/\r\n?/g, '\n').trim();

/** A mileage in any spelling but a plain number, whose unit and decimal mark are the column's to tell. */
function spelledMileage({ field }: Column, text: string): number | undefined {
  const plain = text.trim().replace(/\s*m$/, '');
  return takesSpelledKm(field) && readingsOf(plain).length === 0 ? readMileage(text, 'm')?.metres : undefined;
}

/** A cell may say its own unit, as in "km 12.345". */
function withScale({ field, scale }: Column, text: string): [string, number] {
  const [, before, after] = (field.unit === 'm' && /^km\s*(.+)$|^(.+?)\s*km$/i.exec(text.trim())) || [];
  const inKm = before ?? after;
  if (inKm !== undefined) return [inKm, 1000];
  return field.unit && text.trim().endsWith(field.unit) ? [text.trim().slice(0, -field.unit.length), 1] : [text, scale];
}

/** Whether a cell says this value, however it spells it. */
export function says(column: Column, text: string, value: Value): boolean {
  const { field } = column;
  if (column.scale === 1 && evened(text) === evened(plainText(value))) return true;
  if (isNumeric(field) && typeof value === 'number') {
    const spelled = spelledMileage(column, text);
    if (spelled !== undefined) return isSameNumber(spelled, value);
    const [number, scale] = withScale(column, text);
    const readings = readingsOf(number);
    if (readings.length > 0) return readings.some((reading) => isSameNumber(reading.value, value / scale));
  }
  try {
    return sameValue(parseInput(field, text, value), value === false && field.type === 'flag' ? null : value);
  } catch {
    return false;
  }
}

/** A cell format rounds on saving. Nobody does that to a share on purpose, and it would move the asset. */
export function isRounded({ field }: Column, text: string, value: Value): boolean {
  const decimals = /^\d[.,](\d+)$/.exec(text.trim())?.[1]?.length;
  return (
    field.key === 'intrinsicCoord' &&
    typeof value === 'number' &&
    decimals !== undefined &&
    Math.abs((readingsOf(text)[0]?.value ?? NaN) - value) <= 0.5001 / 10 ** decimals
  );
}

/** What a spreadsheet did to our text by itself, if that explains the cell. */
export function damageTo(text: string, value: Value, isLegacy: boolean): string | undefined {
  const [ours, theirs] = [evened(plainText(value)), evened(text)];
  if (typeof value === 'number' || typeof value === 'boolean' || ours === '' || theirs === '') return undefined;
  if (ours.replace(/^0+(?=\d+$)/, '') === theirs) return 'dropped its leading zeros';
  const [was, is] = [ours, theirs].map((each) => readingsOf(each)[0]?.value);
  const isRounded =
    was !== undefined && is !== undefined && /e\+/i.test(theirs) && Math.abs(was - is) < Math.abs(was) * 1e-2;
  // Zeros that were typed in front are meant.
  if (was !== undefined && (was === is || isRounded) && !/^0\d/.test(theirs)) return 'rewrote it as a number';
  if (/^(true|false)$/i.test(ours) && ours.toUpperCase() === theirs) return 'rewrote it in capitals';
  if (
    LIKE_A_DATE.test(ours) &&
    SHOWN_AS_DATE.test(theirs) &&
    !(/^\d+\D\d+\D\d+$/.test(ours) && ours.replace(/\d/g, '') === theirs.replace(/\d/g, ''))
  )
    return 'took it for a date';
  const [a, b] = [
    [...ours],
    [...theirs.replace(/\?\?/g, (pair) => (/[\u{10000}-\u{10FFFF}]/u.test(ours) ? '?' : pair))],
  ];
  const isLost = (letter: string, at: number): boolean =>
    letter > '~' && (b[at] === '?' || (isLegacy && letter > '\xFF'));
  if (a.length === b.length && a.every((letter, at) => letter === b[at] || isLost(letter, at)))
    return 'lost letters that its encoding lacks';
  return undefined;
}

/** What to set for a cell that differs. */
export function inputFor(column: Column, text: string, habit: DecimalHabit): Value {
  if (FORMULA_ERROR.test(text.trim()))
    throw new Refusal(`The cell holds the spreadsheet’s error ${text.trim()}, not a value.`);
  if (!isNumeric(column.field) || text.trim() === '') return evened(text);
  const spelled = spelledMileage(column, text);
  if (spelled !== undefined) return spelled;
  const [number, scale] = withScale(column, text);
  const readings = readingsOf(number);
  if (readings.length === 0 && scale !== 1) throw new Refusal(`"${text}" is not a number.`);
  if (readings.length === 0) return text;
  // Kilometres have three decimals, and no line is so long that they would be grouped in thousands.
  const reading = scale === 1000 ? readings[0] : habit.choose(readings);
  if (!reading)
    throw new Refusal(
      `"${text}" could be ${readings.map(({ value }) => value).join(' or ')}. Write it without a thousands separator, and with the decimal mark of the other cells.`,
    );
  return round(reading.value * scale, 12 - Math.max(0, Math.log10(scale) * 2));
}
