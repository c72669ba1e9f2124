import { readFileSync } from 'node:fs';
import type { CellValue, Sheet } from 'hucre';
import { readXlsx } from 'hucre/xlsx';
import yauzl from 'yauzl';
import type { Mark } from '../../railml/history/mark.ts';
import { Refusal } from '../../railml/refusal.ts';
import { isBlank, NO_RESULT, type Cell, type Grid, type Row } from '../apply-table/grid.ts';
import { unguarded } from '../import-export/csv.ts';
import { HIDDEN_SHEET, markIn } from './mark.ts';

const LARGEST_UNPACKED = 256 * 1024 ** 2;
const MOST_PARTS = 10_000;
const SUMMING = /^(_xlfn\.)?(SUM|SUBTOTAL|COUNTA?|AGGREGATE|ROWS)\(/i;
const SAVE_AS = 'Open it in the spreadsheet, and save it as an Excel workbook (.xlsx)';

/** Both a workbook with a password and one of Excel 97 are a compound file, and not a zip. */
export function refuseCompoundFile(bytes: Buffer): never {
  if (bytes.includes('EncryptedPackage', 0, 'utf16le'))
    throw new Refusal(`The workbook is encrypted. ${SAVE_AS} without a password.`);
  if (bytes.includes('Workbook', 0, 'utf16le') || bytes.includes('Book\0', 0, 'utf16le'))
    throw new Refusal(`The workbook is in the old format .xls. ${SAVE_AS}.`);
  throw new Refusal('The file is another office program’s, and no workbook.');
}

/** Judges the archive by its directory, before anything is unpacked. */
async function checkArchive(bytes: Buffer): Promise<void> {
  const zip = await yauzl.fromBufferPromise(bytes);
  if (zip.entryCount > MOST_PARTS) throw new Refusal('The file holds more than the limit of 10,000 parts.');
  const names: string[] = [];
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    if (entry.isEncrypted()) throw new Refusal('The file is an encrypted archive. Unzip the workbook first.');
    // The reader stops a part that outgrows the size that it states, unless that is none. Deflate packs up to 1032 to 1.
    size += entry.uncompressedSize || entry.compressedSize * 1032;
    names.push(entry.fileName);
  }
  if (names.includes('content.xml')) throw new Refusal(`The file is an OpenDocument file, no workbook. ${SAVE_AS}.`);
  if (names.includes('xl/workbook.bin')) throw new Refusal(`The workbook is in the binary format .xlsb. ${SAVE_AS}.`);
  if (!names.some((name) => /workbook[^/]*\.xml$/i.test(name)))
    throw new Refusal('The file is a zip archive or another program’s document, and no workbook.');
  if (size > LARGEST_UNPACKED)
    throw new Refusal(
      'Unpacked, the workbook is larger than the limit of 256 MiB. Save the sheet that you need alone.',
    );
}

function cellOf(value: CellValue): Cell {
  // A spreadsheet shows 15 digits, and the rest is the noise of its arithmetic.
  if (typeof value === 'number') return Number(value.toPrecision(15));
  if (!(value instanceof Date)) return String(value ?? '');
  const [day = '', time = ''] = Number.isNaN(value.getTime()) ? ['###'] : value.toISOString().split(/[T.]/);
  return day < '1900' ? time : `${day} ${time}`.replace(/ (00:00:00)?$/, '');
}

function rowsOf({ rows: values, cells: details, merges = [] }: Sheet, isOurs: boolean): Row[] {
  // Any other workbook may have been saved from a CSV of ours, which guards text that looks like a formula.
  const read = (value: CellValue): Cell => (typeof value === 'string' && !isOurs ? unguarded(value) : cellOf(value));
  const rows = values.map((cells, at): Row => ({ number: at + 1, cells: cells.map(read) }));
  for (const [place, { formula, value }] of details ?? []) {
    const [at = 0, column = 0] = place.split(',').map(Number);
    const row = rows[at];
    if (!row || formula === undefined) continue;
    if (value === null) row.cells[column] = NO_RESULT;
    if (SUMMING.test(formula)) row.hasSum = true;
  }
  // A cell that is merged downwards, such as a station beside its assets, speaks for each of those rows.
  for (const { startRow, endRow, startCol } of merges) {
    const cell = rows[startRow]?.cells[startCol] ?? '';
    for (const { cells } of rows.slice(startRow + 1, endRow + 1)) if (!cells.every(isBlank)) cells[startCol] = cell;
  }
  return rows.filter(({ cells }) => !cells.every(isBlank));
}

export interface Book {
  grids: Grid[];
  /** The sheets that were not wanted. */
  unread: string[];
  mark: Mark | undefined;
}

export async function readWorkbook(path: string, isWanted: (sheet: string) => boolean): Promise<Book> {
  const bytes = readFileSync(path);
  const unread: string[] = [];
  try {
    await checkArchive(bytes);
    const { sheets } = await readXlsx(bytes, { sheets: ({ name }) => isWanted(name) || !unread.push(name) });
    const mark = markIn(sheets.find(({ name }) => name === HIDDEN_SHEET)?.rows.map(([first]) => first) ?? []);
    const grids = sheets
      .filter(({ name }) => name !== HIDDEN_SHEET || !mark)
      .map((sheet) => ({
        name: sheet.name,
        rows: rowsOf(sheet, mark !== undefined),
        isHidden: sheet.hidden || sheet.veryHidden,
      }));
    return { grids, unread, mark };
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = (error as Error).message.replace(/\. .*|\.$/s, '');
    throw new Refusal(`The workbook cannot be read. It may be damaged or cut short: ${cause}.`);
  }
}
