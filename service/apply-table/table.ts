// Makes a table of a sheet: which field each column is, and what its rows are matched by.
import type { SqlModel } from '../../db/index/model.ts';
import { sampleOf } from '../../db/queries/sample.ts';
import { isMileage, shortList } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import { Refusal } from '../../railml/refusal.ts';
import { columnLetters } from '../workbook/sheet.ts';
import { columnFor, keyCalled, type Column } from './columns.ts';
import { cellText, isBlank } from './grid.ts';
import { columnName, isIdHeading } from './heading.ts';
import { kindByIds } from './kinds.ts';
import { listFields } from './list-fields.ts';
import { entryFor, listWith, type KnownList, type Mapping } from './mappings.ts';
import { MATCH_KEYS, type MatchKey } from './match.ts';
import { TRAIT_FIELDS } from './register.ts';
import type { Choices, ChosenSheet } from './sheets.ts';
import { isUnit, scaleOf, splitHeading, unitsOf } from './units.ts';

export interface Table extends ChosenSheet {
  fields: Field[];
  columns: Column[];
  /** The indexes of the columns that have cells, and are no field. */
  unknown: number[];
  /** How the columns whose headings do not tell are read, as the user has said now or earlier. */
  mapping: Mapping;
  /** What the user has said, now or earlier, that the rows are matched by. */
  match: MatchKey | undefined;
}

/** The fields that name a station. In railML 2, some assets state theirs. */
export const STATION = ['station', 'ocpStationRef'];

export function columnOf({ columns }: Pick<Table, 'columns'>, ...keys: string[]): Column | undefined {
  return columns.find(({ field }) => keys.includes(field.key));
}

export function keyColumn(table: Table, match: MatchKey): Column | undefined {
  if (match === 'place') return columnOf(table, 'track') && columnOf(table, 'mileage');
  return columnOf(table, ...(match === 'id' ? ['id'] : TRAIT_FIELDS[match]));
}

export function possibleMatches(table: Table): MatchKey[] {
  return MATCH_KEYS.filter((match) => keyColumn(table, match));
}

/** A line's km has decimals and stays below a few thousand, which its metres seldom do. */
function likelyUnit({ headings, rows }: ChosenSheet, index: number, field: Field): string | undefined {
  const stated = splitHeading(headings[index] ?? '')?.unit;
  if (stated !== undefined && field.unit && isUnit(stated)) return stated;
  if (!isMileage(field)) return undefined;
  const texts = rows.slice(0, 200).map(({ cells }) => cellText(cells[index]).trim());
  const isKm = texts.some((text) => /^-?\d{1,4}[.,]\d+$/.test(text)) && !texts.some((text) => /^-?\d{4}/.test(text));
  return isKm ? 'km' : 'm';
}

function mappedColumn(sheet: ChosenSheet, fields: Field[], index: number, entry: Mapping[string]): Column | undefined {
  const heading = sheet.headings[index] ?? '';
  const { field: name, unit: chosenUnit } = entry;
  if (name === null) return undefined;
  const key = fields.some((each) => each.key === name) ? name : keyCalled(fields, name);
  const field = fields.find((each) => each.key === key);
  if (!field) {
    const choices = fields.map((each) => each.key).join(', ');
    throw new Refusal(
      `"${name}" is no field of ${DECLARED[sheet.kind].many.toLowerCase()} in this file. They have ${choices}.`,
    );
  }
  const unit = chosenUnit ?? (name === 'km' ? name : likelyUnit(sheet, index, field));
  const scale = scaleOf(field, unit);
  if (scale !== undefined) return { index, heading, field, scale };
  const units = shortList(unitsOf(field)) || field.unit;
  throw new Refusal(`${field.label} cannot be in ${unit}. ${units ? `It takes ${units}` : 'It has no unit'}.`);
}

export function unitOf({ field, scale }: Column): string | undefined {
  return unitsOf(field).find((unit) => scaleOf(field, unit) === scale);
}

/**
 * What was said of a column. A list with the same headings is read the same way. From any other list, only the
 * headings that mean nothing by themselves are taken, so that no mapping can redirect a column of our own exports.
 */
function entryOf(
  sheet: ChosenSheet,
  fields: Field[],
  index: number,
  given: Mapping,
  known: KnownList[],
): Mapping[string] | undefined {
  const name = columnName(sheet.headings, index);
  const isUsable = (entry: Mapping[string] | undefined): boolean =>
    entry !== undefined && (entry.field === null || fields.some(({ key }) => key === entry.field));
  const isForeign = name === sheet.headings[index] && keyCalled(fields, name) === undefined;
  const others = isForeign ? known.filter(({ kind }) => kind === sheet.kind) : [];
  const earlier = [listWith(known, sheet.headings, sheet.kind), ...others].map((list) => entryFor(list?.mapping, name));
  return entryFor(given, name) ?? earlier.find(isUsable);
}

/** The user may also name a column by its letter. */
function byColumnName({ headings }: ChosenSheet, mapping: Mapping, faults: string[]): Mapping {
  const names = headings.map((_, index) => columnName(headings, index));
  const entries = Object.entries(mapping).map(([given, entry]) => {
    const name =
      names.find((each) => entryFor({ [given]: entry }, each)) ?? names.find((_, at) => columnLetters(at) === given);
    if (name === undefined) faults.push(`There is no column "${given}". The headings are ${shortList(names)}.`);
    return [name ?? given, entry] as const;
  });
  return Object.fromEntries(entries);
}

/** An office numbers its rows under "ID", which is none of ours where all of the file's ids have letters. */
function isRunningNumber(model: SqlModel, sheet: ChosenSheet, index: number, match: MatchKey | undefined): boolean {
  if (match === 'id' || !isIdHeading(sheet.headings[index] ?? '')) return false;
  const isFigures = (text: string): boolean => /^\d+$/.test(text.trim());
  const texts = sheet.rows.map(({ cells }) => cellText(cells[index]));
  if (texts.filter(isFigures).length <= texts.length / 2) return false;
  return !kindByIds(model, sheet) && !sampleOf(model, sheet.kind).some(({ id }) => isFigures(id ?? ''));
}

export function tableOf(model: SqlModel, sheet: ChosenSheet, choices: Choices, known: KnownList[]): Table {
  const fields = listFields(model, sheet.kind);
  const match = choices.match ?? listWith(known, sheet.headings, sheet.kind)?.match;
  const table: Table = { ...sheet, fields, columns: [], unknown: [], mapping: {}, match, faults: [...sheet.faults] };
  const given = byColumnName(sheet, choices.mapping ?? {}, table.faults);
  for (const [index, heading] of sheet.headings.entries()) {
    try {
      const entry =
        entryOf(sheet, fields, index, given, known) ??
        (isRunningNumber(model, sheet, index, match) ? { field: null } : undefined);
      const column = entry ? mappedColumn(sheet, fields, index, entry) : columnFor(fields, heading, index);
      if (entry)
        table.mapping[columnName(sheet.headings, index)] = {
          field: column?.field.key ?? null,
          unit: column && unitOf(column),
        };
      const twin = column && columnOf(table, column.field.key);
      if (twin)
        table.faults.push(
          `Columns ${columnLetters(twin.index)} and ${columnLetters(index)} are both ${twin.field.key}. Remove one, or pass it over.`,
        );
      if (column) table.columns.push(column);
      else if (heading || sheet.rows.some(({ cells }) => !isBlank(cells[index]))) table.unknown.push(index);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      table.faults.push(error.message);
      table.unknown.push(index);
    }
  }
  return table;
}
