import { stringify } from 'csv-stringify/sync';
import type { Value } from '../../railml/catalogue/field.ts';
import { plainText } from '../../railml/catalogue/values.ts';

/** Text that a spreadsheet would run as a formula, with any apostrophes that already guard it. */
const LIKE_FORMULA = /^'*(\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r])/;
const BATCH = 500;

function cell(value: Value | undefined, semicolon: boolean): string {
  const text = plainText(value);
  if (typeof value === 'number') return semicolon ? text.replace('.', ',') : text;
  return LIKE_FORMULA.test(text) ? `'${text}` : text;
}

/** Takes off the apostrophe that an export put before a cell's text. */
export function unguarded(text: string): string {
  return text.startsWith("'") && LIKE_FORMULA.test(text) ? text.slice(1) : text;
}

/** CSV as Excel opens it: UTF-8 with a byte-order mark, and CRLF. */
export function* csvText(
  header: string[],
  rows: Iterable<(Value | undefined)[]>,
  semicolon: boolean,
): Generator<string> {
  // Both separators are quoted, so that no cell splits when the file is opened with the other.
  const options = {
    delimiter: semicolon ? ';' : ',',
    record_delimiter: 'windows',
    quoted_match: semicolon ? /[\r\n\t]|,\D/ : /[\r\n\t;]/,
  } as const;
  let batch: string[][] = [];
  yield `\uFEFF${stringify([header], options)}`;
  for (const row of rows) {
    if (batch.push(row.map((value) => cell(value, semicolon))) < BATCH) continue;
    yield stringify(batch, options);
    batch = [];
  }
  yield stringify(batch, options);
}
