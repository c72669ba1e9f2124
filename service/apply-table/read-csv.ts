import { isUtf8 } from 'node:buffer';
import { CsvError, parse } from 'csv-parse/sync';
import { greatest } from 'd3-array';
import { Refusal } from '../../railml/refusal.ts';
import { decode, markedEncoding } from '../../railml/xml/encoding.ts';
import { unguarded } from '../import-export/csv.ts';
import { isBlank, type Grid } from './grid.ts';
import { headingScore, isIdHeading, ROWS_ABOVE_HEADINGS } from './heading.ts';

function textOf(bytes: Buffer): { text: string; isLegacy: boolean } {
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

/** The separator that makes the likeliest headings of one of the first rows. */
function delimiterOf(text: string): string {
  const scoreWith = (delimiter: string): number => {
    let best = -Infinity;
    try {
      for (let number = 1; number <= ROWS_ABOVE_HEADINGS; number++) {
        const cells = records(text.slice(0, 200_000), delimiter, number)[number - 1];
        if (!cells) break;
        best = Math.max(best, headingScore({ number, cells }));
        if (cells.some(isIdHeading)) break;
      }
    } catch {
      // With this separator a quotation mark is out of place, so the rows before it must tell.
    }
    return best;
  };
  return greatest([',', ';', '\t'], scoreWith) ?? ',';
}

/** Reads CSV in the forms that spreadsheets save. */
export function readCsv(bytes: Buffer): Grid {
  const { text: whole, isLegacy } = textOf(bytes);
  const [sepLine = '', stated] = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(whole) ?? [];
  const text = whole.slice(sepLine.length);
  if (/^[\s,;]*$/.test(text)) throw new Refusal('The file is empty. It needs at least a row of headings.');
  const delimiter = stated ?? delimiterOf(text);
  try {
    const all = records(text, delimiter).map((cells, at) => ({ number: at + 1, cells: cells.map(unguarded) }));
    return { rows: all.filter(({ cells }) => !cells.every(isBlank)), delimiter, isLegacy };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(
      `Row ${Number(error['records']) + 1} has a quotation mark that is not closed, or is out of place. The file may be cut short.`,
    );
  }
}
