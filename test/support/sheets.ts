import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { readXlsx, writeXlsx } from 'hucre/xlsx';
import { scratchFile } from './files.ts';

/** A table as it is exported, in rows of cells. */
export async function exportSheet(desk, kind, semicolon = false) {
  const path = scratchFile('table.csv', '');
  const query = { kind, search: '', filters: [], sort: null };
  await desk.host('export', { request: { format: 'csv', query, columns: null, semicolon }, path });
  const bytes = readFileSync(path);
  const rows = parse(bytes, { bom: true, delimiter: semicolon ? ';' : ',' });
  const sheet = {
    bytes,
    rows,
    set(id, key, text) {
      rows.find(([first]) => first === id)[rows[0].indexOf(key)] = text;
      return sheet;
    },
    text: (delimiter = ',') => stringify(rows, { delimiter }),
  };
  return sheet;
}

export async function preview(desk, content, chosen = []) {
  await desk.host('csv', { path: scratchFile('edited.csv', content) });
  return desk.call('previewCsv', { chosen });
}

export async function apply(desk, content, chosen = []) {
  const plan = await preview(desk, content, chosen);
  desk.call('applyCsv', { chosen });
  return plan;
}

/** The workbook as it is exported, with its sheets as the library reads them. */
export async function exportBook(desk, query = undefined) {
  const path = scratchFile('book.xlsx', '');
  await desk.host('export', { request: { format: 'xlsx', query }, path });
  const { sheets } = await readXlsx(readFileSync(path), { readStyles: true });
  const book = {
    path,
    sheets,
    sheet: (name) => sheets.find((sheet) => sheet.name === name),
    /** The column and the row of an asset's cell, counted from 0. */
    place(name, id, heading) {
      const { rows } = book.sheet(name);
      return [rows[0].indexOf(heading), rows.findIndex((row) => row[rows[0].indexOf('Id')] === id)];
    },
    cell(name, id, heading) {
      const [column, row] = book.place(name, id, heading);
      return book.sheet(name).cells.get(`${row},${column}`);
    },
    set(name, id, heading, value) {
      const [column, row] = book.place(name, id, heading);
      book.sheet(name).rows[row][column] = value;
      return book;
    },
    bytes: () => writeXlsx({ sheets: sheets.map(({ name, rows, hidden }) => ({ name, rows, hidden })) }),
  };
  return book;
}

/** An office's own workbook, from sheets or from the rows of one. */
export function workbook(...sheets) {
  return writeXlsx({ sheets: sheets.map((sheet) => (Array.isArray(sheet) ? { name: 'List', rows: sheet } : sheet)) });
}

/** Previews any table with the user's choices. Its `apply` then applies it. */
export async function bringIn(desk, content, choices = {}) {
  await desk.host('csv', { path: scratchFile('list', await content) });
  return { ...desk.call('previewCsv', choices), apply: () => desk.call('applyCsv', choices) };
}

export const changesIn = ({ changes }) => changes.map(({ id, field, after }) => [id, field, after]);
export const told = (remarks) => remarks.map(({ row, message }) => `${row ?? ''} ${message}`.trim()).join('\n');
