// Says how a table has been read, so that the user can see it and put it right.
import { counted, shortList } from '../../railml/catalogue/display.ts';
import { isEquipment } from '../../railml/catalogue/equipment.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { columnLetters } from '../workbook/sheet.ts';
import { cellText, isBlank, type TableFile } from './grid.ts';
import { columnName, ROWS_ABOVE_HEADINGS } from './heading.ts';
import { isAuxiliary } from './list-fields.ts';
import type { Mapping } from './mappings.ts';
import { MATCH_WORDS, type MatchKey } from './match.ts';
import type { TablePlan } from './plan.ts';
import { aboutFile, type Remark } from './remarks.ts';
import { gridsOffered } from './sheets.ts';
import { possibleMatches, unitOf, type Table } from './table.ts';
import { unitsOf } from './units.ts';

interface ColumnLayout {
  letter: string;
  name: string;
  examples: string[];
  field: string | null;
  unit: string | undefined;
}

export interface Layout {
  sheet: string | undefined;
  kind: Kind;
  rows: number;
  headingRow: number;
  /** The numbers of the rows that could be the headings instead. */
  firstRows: number[];
  headings: string[];
  columns: ColumnLayout[];
  /** What a column can be. */
  fields: { key: string; label: string; section: string; units: string[] }[];
  mapping: Mapping;
  match: MatchKey | undefined;
  matches: { key: MatchKey; label: string }[];
  /** Whether a column is neither known nor has been mapped or passed over. */
  needsMapping: boolean;
  faults: string[];
}

const EXAMPLES = 3;

function examplesOf({ rows }: Table, index: number): string[] {
  const cells = rows.slice(0, 200).map((row) => row.cells[index]);
  return [...new Set(cells.filter((cell) => !isBlank(cell)).map((cell) => cellText(cell).slice(0, 40)))].slice(
    0,
    EXAMPLES,
  );
}

function unmapped({ unknown, headings, mapping }: Table): string[] {
  return unknown.map((index) => columnName(headings, index)).filter((name) => !Object.hasOwn(mapping, name));
}

export function layoutOf({ table, match }: TablePlan): Layout {
  const { grid, kind, headings, fields, mapping } = table;
  const columns = headings.flatMap((_, index): ColumnLayout[] => {
    const column = table.columns.find((each) => each.index === index);
    if (!column && !table.unknown.includes(index)) return [];
    const [letter, name] = [columnLetters(index), columnName(headings, index)];
    return [
      {
        letter,
        name,
        examples: examplesOf(table, index),
        field: column?.field.key ?? null,
        unit: column && unitOf(column),
      },
    ];
  });
  return {
    sheet: grid.name,
    kind,
    rows: table.rows.length,
    headingRow: table.number,
    firstRows: grid.rows.slice(0, ROWS_ABOVE_HEADINGS).map(({ number }) => number),
    faults: table.faults,
    headings,
    columns,
    fields: fields
      .filter((field) => !isEquipment(field.key) || columns.some((each) => each.field === field.key))
      .map((field) => ({ key: field.key, label: field.label, section: field.section, units: unitsOf(field) })),
    mapping,
    match,
    matches: possibleMatches(table).map((key) => ({ key, label: MATCH_WORDS[key] })),
    needsMapping: unmapped(table).length > 0 || table.faults.length > 0 || match === undefined || table.isKindAssumed,
  };
}

/** Names all of a table that is passed over, or is read in a way that its headings do not say. */
export function notesOnTable({ table, match, unmatched }: TablePlan): Remark[] {
  const { above, grid, columns, headings, mapping } = table;
  const notes: string[] = [];
  const title = cellText(above[0]?.cells.find((cell) => !isBlank(cell))).trim();
  if (above.length > 0)
    notes.push(
      `The headings are in row ${table.number}. What stands above them is passed over, from "${title.slice(0, 60)}" on.`,
    );
  const mapped = columns
    .filter(({ index }) => Object.hasOwn(mapping, columnName(headings, index)))
    .map(
      (column) =>
        `"${columnName(headings, column.index)}" as ${column.field.label}${unitOf(column) ? ` in ${unitOf(column)}` : ''}`,
    );
  if (mapped.length > 0) notes.push(`The mapping reads ${mapped.join(', ')}.`);
  for (const name of table.faults.length > 0 ? [] : unmapped(table))
    notes.push(`The column "${name}" is no field of this table, and is passed over.`);
  const left = Object.keys(mapping).filter((name) => mapping[name]?.field === null);
  if (left.length > 0) notes.push(`The mapping passes over ${shortList(left.map((name) => `"${name}"`))}.`);
  const auxiliary = columns.filter(({ field }) => isAuxiliary(field)).map(({ heading }) => `"${heading}"`);
  if (auxiliary.length > 0 && unmatched.length < table.rows.length)
    notes.push(
      `No existing asset is changed by ${auxiliary.join(', ')}, which only serves to find assets or to add new ones.`,
    );
  const kind = DECLARED[table.kind].many.toLowerCase();
  if (match && match !== 'id' && table.faults.length === 0)
    notes.push(`The rows are taken for ${kind}, and matched by ${MATCH_WORDS[match]}.`);
  if (grid.isLegacy) notes.push('The file is not UTF-8, so it was read as Windows-1252.');
  return notes.map(aboutFile);
}

export function notesOnSheets(file: TableFile, tables: Table[]): Remark[] {
  const left = gridsOffered(file).filter((grid) => !tables.some((table) => table.grid === grid));
  const names = [...left.flatMap(({ name }) => name ?? []), ...file.unread].map((name) => `"${name}"`);
  return names.length > 0
    ? [aboutFile(`${counted(names.length, 'other sheet is', 'other sheets are')} passed over: ${shortList(names)}.`)]
    : [];
}
