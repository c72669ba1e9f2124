import { takesSpelledKm } from '../../railml/catalogue/display.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { readMileage } from '../../railml/catalogue/mileage.ts';
import { plainText, round, sameValue } from '../../railml/catalogue/values.ts';
import { isNumeric, parseInput } from '../../railml/fields/input.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Column } from './columns.ts';
import { ungarbled } from './garbled.ts';
import { cellText, NO_RESULT, type Row } from './grid.ts';
import { isSameNumber, readingsOf, unmistakable, type DecimalHabit } from './numbers.ts';
import { splitNamed } from './targets.ts';

const FORMULA_ERROR = /^(#(NAME\?|REF!|VALUE!|WERT!|BEZUG!|DIV\/0!|N\/A|NV|NUM!|NULL!|SPILL!|CALC!)|Err:\d+|#{3,})$/;

export const evened = (text: string): string => text.normalize().replace(/\r\n?/g, '\n').trim();

/** Text that is pasted brings spaces with it which nobody can tell from plain ones. */
const asSeen = (text: string): string => evened(text.replace(/[\u00A0\u202F]/g, ' ').replace(/[\u200B\uFEFF]/g, ''));

/** A cell's text. Of a reference that is written as "Name [id]", it is the id. */
export function textIn({ cells }: Row, { index, field }: Column): string {
  const cell = cells[index];
  if (typeof cell === 'number' && isNumeric(field)) return unmistakable(cell);
  return (field.type === 'reference' && splitNamed(cellText(cell))?.id) || cellText(cell);
}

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
  if (column.scale === 1 && asSeen(text) === asSeen(plainText(value))) return true;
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

/** The mileage in a cell, if it has one. Of two readings of a number, this is the one as it is written. */
export function metresIn(column: Column, text: string): number | undefined {
  const [number, scale] = withScale(column, text);
  const value = readingsOf(number)[0]?.value;
  return spelledMileage(column, text) ?? (value === undefined ? undefined : value * scale);
}

function refuseFormulaError(text: string): void {
  if (text === NO_RESULT)
    throw new Refusal('The cell has a formula, but not its result. Open the workbook in a spreadsheet, and save it.');
  if (FORMULA_ERROR.test(text.trim()))
    throw new Refusal(`The cell holds the spreadsheet’s error ${text.trim()}, not a value.`);
}

/** What to set for a cell that differs. */
export function inputFor(column: Column, text: string, habit: DecimalHabit): Value {
  refuseFormulaError(text);
  const meant = ungarbled(text);
  if (meant !== text)
    throw new Refusal(`"${text}" looks like "${meant}", read in the wrong encoding. Correct it, or use a workbook.`);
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
  return round(reading.value * scale, scale === 1 ? 12 : 6);
}
