import { isUtf8 } from 'node:buffer';
import { CsvError, parse } from 'csv-parse/sync';
import { Refusal } from '../../railml/refusal.ts';
import { decode, markedEncoding } from '../../railml/xml/encoding.ts';

export interface CsvRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

export interface CsvTable {
  header: CsvRow;
  rows: CsvRow[];
  delimiter: string;
  /** Whether it was read as Windows-1252, which lacks most letters. */
  isLegacy: boolean;
}

const ROWS_ABOVE_HEADER = 30;

function textOf(bytes: Buffer): { text: string; isLegacy: boolean } {
  if (/^(504b0304|d0cf11e0)/.test(bytes.toString('hex', 0, 4)))
    throw new Refusal('The file is a workbook, not CSV. In the spreadsheet, choose Save As and CSV UTF-8.');
  const marked = markedEncoding(bytes) ?? (bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0 ? 'utf-16be' : undefined);
  if (marked === 'utf-32') throw new Refusal('The file is in UTF-32, which is not supported. Save it as CSV UTF-8.');
  const encoding = marked ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  const text = decode(bytes, encoding)
    .replace(/^\uFEFF+/, '')
    .replace(/\cZ\s*$/, '');
  const bad = text.search(encoding === 'utf-8' && isUtf8(bytes) ? /\0/ : /[\0\uFFFD]/);
  if (bad >= 0)
    throw new Refusal(
      `The file is not ${encoding.toUpperCase()} text (line ${text.slice(0, bad).split('\n').length}). Save it as CSV UTF-8.`,
    );
  // No western word has four accented letters in a row, or the pairs that UTF-8 makes of one.
  const foreign =
    encoding === 'windows-1252'
      ? bytes.toString('latin1').search(/[\x80-\xff]{4}|[\xc2\xc3][\x80-\x9f\xa1-\xbf]|([\x81-\x9f].){3}/)
      : -1;
  if (foreign >= 0)
    throw new Refusal(
      `The file is neither UTF-8 nor Windows-1252 throughout (line ${text.slice(0, foreign).split('\n').length}). Save it as CSV UTF-8.`,
    );
  return { text, isLegacy: encoding === 'windows-1252' };
}

function records(text: string, delimiter: string, to?: number): string[][] {
  return parse(text, {
    delimiter,
    to,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
  });
}

export function isIdHeading(cell: string): boolean {
  return /^\W*id\W*$/i.test(cell);
}

/** The header is the first row with a cell "id", under the separator that gives it the most cells. */
function findHeader(text: string, delimiters: string[]): { delimiter: string; index: number } | undefined {
  const found = delimiters.flatMap((delimiter) => {
    for (let index = 0; index < ROWS_ABOVE_HEADER; index++) {
      try {
        const cells = records(text.slice(0, 200_000), delimiter, index + 1)[index];
        if (!cells || cells.some(isIdHeading)) return cells ? { delimiter, index, width: cells.length } : [];
      } catch {
        return [];
      }
    }
    return [];
  });
  return found.sort((a, b) => b.width - a.width)[0];
}

/** Reads CSV in the forms that spreadsheets save. */
export function readCsv(bytes: Buffer): CsvTable {
  const { text: whole, isLegacy } = textOf(bytes);
  if (whole.trim() === '') throw new Refusal('The file is empty. It needs at least a header row with the column id.');
  const [sepLine = '', stated] = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(whole) ?? [];
  const text = whole.slice(sepLine.length);
  const { delimiter, index } = findHeader(text, stated ? [stated] : [',', ';', '\t']) ?? {};
  if (delimiter === undefined || index === undefined) {
    throw new Refusal(
      `None of the first ${ROWS_ABOVE_HEADER} rows is a header with the column id, between commas, semicolons or tabs. Rows are matched by their id.`,
    );
  }
  try {
    const all = records(text, delimiter).map((cells, at) => ({ number: at + 1, cells }));
    const rows = all.slice(index + 1).filter(({ cells }) => cells.some((cell) => cell.trim() !== ''));
    return { header: all[index] ?? { number: 1, cells: [] }, rows, delimiter, isLegacy };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(
      `Row ${Number(error['records']) + 1} has a quotation mark that is not closed, or is out of place. The file may be cut short.`,
    );
  }
}
