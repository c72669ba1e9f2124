import { withPlainMinus } from '../../railml/catalogue/mileage.ts';
import { plainNumber } from '../../railml/catalogue/values.ts';
import { typedNumber } from '../../railml/fields/input.ts';

export type DecimalMark = '.' | ',';

/** 1,234 is a thousand and more in one country, and little more than one in the next. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

const otherThan = (mark: string): DecimalMark => (mark === '.' ? ',' : '.');

export interface Reading {
  value: number;
  /** The decimal mark that this reading supposes, if the text has a bearing on it. */
  mark?: DecimalMark;
}

/** Every number that a cell's text could be. */
export function readingsOf(cell: string): Reading[] {
  const text = withPlainMinus(cell.trim());
  const [whole, separator = '', decimal] = GROUPED.exec(text) ?? [];
  const plain = typedNumber(text);
  const asWritten = plain === null ? [] : [{ value: plain, mark: /[.,]/.exec(text)?.[0] as DecimalMark | undefined }];
  if (whole === undefined) return asWritten;
  const mark = (decimal as DecimalMark | undefined) ?? (/[.,]/.test(separator) ? otherThan(separator) : undefined);
  const grouped = { value: typedNumber(text.replaceAll(separator, '')) ?? NaN, mark };
  return TWO_WAYS.test(text) ? [...asWritten, grouped] : [grouped];
}

/** A number as text that has only this reading. */
export function unmistakable(value: number): string {
  return TWO_WAYS.test(plainNumber(value)) ? `${plainNumber(value)}0` : plainNumber(value);
}

/** Also where a spreadsheet has cut a long number to the width of its cell. */
export function isSameNumber(typed: number, stored: number): boolean {
  const digits = String(Math.abs(typed)).replace(/^[0.]+|\./g, '').length;
  return (
    Math.abs(typed - stored) <= Math.abs(stored) * 1e-13 ||
    (digits >= 8 && digits < 17 && Number(stored.toPrecision(digits)) === typed)
  );
}

/** Learns from a file's plain cases how it writes decimals. */
export class DecimalHabit {
  readonly #seen = new Set<DecimalMark>();
  #grouping = false;
  readonly #usual: DecimalMark | undefined;

  /** A workbook has no delimiter, and so gives no hint. */
  constructor(delimiter: string | undefined) {
    if (delimiter !== undefined) this.#usual = delimiter === ';' ? ',' : '.';
  }

  /** `stored` is what the cell held when it was exported, for all we know. */
  observe(text: string, stored: number | null): void {
    const readings = readingsOf(text);
    const sure =
      readings.length === 1
        ? readings[0]
        : readings.find(({ value }) => stored !== null && isSameNumber(value, stored));
    if (sure?.mark) this.#seen.add(sure.mark);
    if (sure?.mark && text.includes(otherThan(sure.mark))) this.#grouping = true;
  }

  /** The reading that the file's other numbers bear out, if they do. */
  choose([plain, grouped]: Reading[]): Reading | undefined {
    if (!grouped) return plain;
    const [mark = this.#usual, conflicting] = this.#seen;
    if (conflicting) return undefined;
    return plain?.mark === mark ? plain : this.#grouping ? grouped : undefined;
  }
}
