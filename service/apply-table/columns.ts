import { group } from 'd3-array';
import { isMileage } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { COUNT, PIG } from '../../railml/catalogue/keys.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { Refusal } from '../../railml/refusal.ts';
import { columnLetters } from '../workbook/sheet.ts';
import { isIdHeading } from './heading.ts';
import { scaleOf, splitHeading } from './units.ts';

export interface Column {
  index: number;
  heading: string;
  field: Field;
  /** The field's units in one of the column's, as with km for metres. */
  scale: number;
}

/** What lists commonly call a field, beside its key and its label. */
const ALSO_CALLED = new Map([
  ['count', COUNT],
  ['npig', PIG],
  ['designator', 'code'],
]);

const WAYS = ['key', 'label', 'short'] as const;

const bare = (text: string): string => folded(text).replace(/[^\p{L}\p{N}]/gu, '');

const indexes = new WeakMap<Field[], Map<string | undefined, Field[]>[]>();

/** The fields by key, by label and by short heading. Every cell of a sheet's first rows is looked up in them. */
function indexesOf(fields: Field[]): Map<string | undefined, Field[]>[] {
  const known = indexes.get(fields) ?? WAYS.map((way) => group(fields, (field) => field[way] && bare(field[way])));
  indexes.set(fields, known);
  return known;
}

/** A key goes before a label, and a label before a table's short heading. Among near spellings, what can be set wins. */
function fieldsCalled(fields: Field[], name: string): Field[] {
  const wanted = bare(name);
  const ways = indexesOf(fields).map((index) => index.get(wanted) ?? []);
  const isMeant = (field: Field): boolean => field.key === name || !field.readOnly;
  const byCustom = fields.filter(({ key }) => key === ALSO_CALLED.get(wanted));
  return [...ways.map((found) => found.filter(isMeant)), ...ways].find((found) => found.length > 0) ?? byCustom;
}

/** The column that a heading of ours makes. One that could be meant in two ways is refused. */
export function columnFor(fields: Field[], heading: string, index: number): Column | undefined {
  if (heading === '') return undefined;
  if (isIdHeading(heading) && heading !== 'id') return columnFor(fields, 'id', index);
  const { stem: name = heading, unit: suffix } =
    (fieldsCalled(fields, heading).length === 0 && splitHeading(heading)) || {};
  const [field, other] = fieldsCalled(fields, name);
  if (!field) return undefined;
  const place = `Column ${columnLetters(index)}, "${heading}",`;
  if (other) throw new Refusal(`${place} could be ${field.key} or ${other.key}. Write the one that is meant.`);
  const saysKm = /(^|\s)km$/i.test(field.short ?? '') && bare(name) === bare(field.short ?? '');
  if (saysKm && suffix && suffix !== 'km')
    throw new Refusal(`${place} names two units. Write "${field.key}" for metres, or "km".`);
  const unit = saysKm ? 'km' : suffix;
  const scale = scaleOf(field, unit);
  if (scale === undefined && !field.unit) return undefined;
  if (scale === undefined)
    throw new Refusal(`${place} is in ${unit}, but ${field.key} is in ${field.unit}. Convert the column.`);
  return { index, heading, field, scale };
}

/** The key of the field that a heading names, if it names just one. */
export function keyCalled(fields: Field[], heading: string): string | undefined {
  try {
    return columnFor(fields, heading, 0)?.field.key;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** A workbook's heading: the label with its unit, or the key where the label would be read as another field. */
export function headingFor(field: Field, fields: Field[]): string {
  const unit = isMileage(field) ? ' (km)' : field.unit ? ` (${field.unit})` : '';
  return keyCalled(fields, field.label + unit) === field.key ? field.label + unit : field.key + unit;
}

export function nameOf({ index, heading }: Pick<Column, 'index' | 'heading'>): string {
  return heading === '' ? columnLetters(index) : `${columnLetters(index)} (${heading})`;
}
