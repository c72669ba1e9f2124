import type { Field } from '../../railml/catalogue/field.ts';
import { folded } from '../../railml/catalogue/sorting.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { CsvRow } from './read.ts';

export interface Column {
  index: number;
  heading: string;
  field: Field;
  /** The field's units in one of the column's, as with km for metres. */
  scale: number;
}

const UNIT = /^(.+?)(?:\s*[([]\s*(?:in\s+)?([^)\]]+?)\s*[)\]]|[\s_/,]+(?:in\s+)?(km\/h|km|cm|mm|m|s))$/;
const METRES: Record<string, number> = {
  m: 1,
  metres: 1,
  meters: 1,
  km: 1000,
  kilometres: 1000,
  kilometers: 1000,
  cm: 0.01,
  mm: 0.001,
};

const bare = (text: string): string => folded(text).replace(/[^\p{L}\p{N}]/gu, '');

/** As a spreadsheet letters it. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** A key goes before a label, and a label before a table's short heading. Among near spellings, what can be set wins. */
function fieldsCalled(fields: Field[], name: string): Field[] {
  const ways = (['key', 'label', 'short'] as const).map((way) =>
    fields.filter((field) => field[way] && bare(field[way]) === bare(name)),
  );
  const isMeant = (field: Field): boolean => field.key === name || !field.readOnly;
  return [...ways.map((found) => found.filter(isMeant)), ...ways].find((found) => found.length > 0) ?? [];
}

function columnFor(fields: Field[], heading: string, index: number): Column | undefined {
  const [, stem = '', bracketed, trailing] =
    fieldsCalled(fields, heading).length > 0 ? [] : (UNIT.exec(folded(heading)) ?? []);
  const suffix = bracketed ?? trailing;
  const name = suffix ? stem : heading;
  const [field, other] = fieldsCalled(fields, name);
  if (!field) return undefined;
  const place = `Column ${columnLetters(index)}, "${heading}",`;
  if (other) throw new Refusal(`${place} could be ${field.key} or ${other.key}. Write the one that is meant.`);
  const saysKm = /(^|\s)km$/i.test(field.short ?? '') && bare(name) === bare(field.short ?? '');
  if (saysKm && suffix && METRES[suffix] !== 1000)
    throw new Refusal(`${place} names two units. Write "${field.key}" for metres, or "km".`);
  const unit = saysKm ? 'km' : suffix;
  const scale =
    unit === undefined || unit === field.unit
      ? 1
      : field.unit === 'm' && Object.hasOwn(METRES, unit)
        ? METRES[unit]
        : undefined;
  if (scale === undefined && !field.unit) return undefined;
  if (scale === undefined)
    throw new Refusal(`${place} is in ${unit}, but ${field.key} is in ${field.unit}. Convert the column.`);
  return { index, heading, field, scale };
}

/** The columns that are fields, and the headings of those that are not. */
export function columnsIn(header: CsvRow, fields: Field[]): { columns: Column[]; unknown: string[] } {
  const columns: Column[] = [];
  const unknown: string[] = [];
  header.cells.forEach((cell, index) => {
    const heading = cell.trim();
    const column = heading ? columnFor(fields, heading, index) : undefined;
    const twin = column && columns.find(({ field }) => field === column.field);
    if (twin)
      throw new Refusal(
        `Columns ${columnLetters(twin.index)} and ${columnLetters(index)} are both ${twin.field.key}. Remove one.`,
      );
    if (column) columns.push(column);
    else if (heading) unknown.push(heading);
  });
  return { columns, unknown };
}
