// Finds a table's headings among the titles and notes above it.
import { greatest, max } from 'd3-array';
import { columnLetters } from '../workbook/sheet.ts';
import { cellText, isBlank, type Cell, type Row } from './grid.ts';
import { readingsOf } from './numbers.ts';
import { isUnit } from './units.ts';

export const ROWS_ABOVE_HEADINGS = 30;

export interface Headed {
  /** The row of the headings, as a spreadsheet numbers it. */
  number: number;
  /** Empty for a column that has none. */
  headings: string[];
  above: Row[];
  rows: Row[];
}

export function isIdHeading(cell: Cell): boolean {
  return /^\W*id\W*$/i.test(cellText(cell));
}

const tidy = (cell: Cell | undefined): string => cellText(cell).replace(/\s+/g, ' ').trim();
const isFigure = (cell: Cell): boolean => typeof cell === 'number' || readingsOf(cell).length > 0;

/** Headings are many words and no figures, and some of them are known. */
export function headingScore({ cells }: Row, isKnown: (heading: string) => boolean = () => false): number {
  const stated = [...new Set(cells.filter((cell) => !isBlank(cell)))];
  const words = stated.filter((cell) => !isFigure(cell)).map(tidy);
  const known = words.filter(isKnown).length;
  // A title block has labels that end in a colon, each with its value after it.
  const labels = words.filter((word) => word.endsWith(':')).length;
  const against = stated.length - words.length + (labels < stated.length ? 1.5 * labels : 0);
  // One known word may be chance, as where a row's type is "Signal".
  return words.length + (known > 1 ? 2 * known : 0) + (words.some(isIdHeading) ? 7 : 0) - 2 * against;
}

/** The unit that a cell has and nothing else, "-" for none, or else undefined. */
function unitAlone(cell: Cell | undefined): string | undefined {
  const [, bracketed] = /^[[(] ?([^\d]+?) ?[\])]$/.exec(tidy(cell)) ?? [];
  return bracketed ?? (tidy(cell) === '-' || isUnit(tidy(cell)) ? tidy(cell) : undefined);
}

function isUnitsRow(row: Row | undefined): boolean {
  const stated = row?.cells.filter((cell) => !isBlank(cell)) ?? [];
  // A lone "M" or "H" is more likely a name.
  return stated.every(unitAlone) && stated.some((cell) => !/^[A-Z]+$/.test(tidy(cell)));
}

/** `isSheet` is for a workbook, where a column may have cells and no heading. `chosen` is the row that the user has named. */
export function findHeadings(
  rows: Row[],
  isKnown: (heading: string) => boolean,
  isSheet: boolean,
  chosen?: number,
): Headed | undefined {
  const best =
    chosen === undefined
      ? greatest(rows.slice(0, ROWS_ABOVE_HEADINGS), (row) => headingScore(row, isKnown))
      : rows.find(({ number }) => number === chosen);
  if (!best) return undefined;
  const at = rows.indexOf(best);
  const units = isUnitsRow(rows[at + 1]) ? rows[at + 1] : undefined;
  const lastFilled = ({ cells }: Row): number => cells.findLastIndex((cell) => !isBlank(cell));
  const width = isSheet ? (max(rows.slice(at), lastFilled) ?? 0) + 1 : best.cells.length;
  const headings = Array.from({ length: width }, (_, index) => {
    const [text, unit = '-'] = [tidy(best.cells[index]), unitAlone(units?.cells[index])];
    return unit === '-' || text.toLowerCase() === unit ? text : `${text} (${unit})`;
  });
  return { number: best.number, headings, above: rows.slice(0, at), rows: rows.slice(at + (units ? 2 : 1)) };
}

/** What a column is called in a mapping: its heading, or with its letter where that is missing or repeated. */
export function columnName(headings: string[], index: number): string {
  const heading = headings[index] ?? '';
  if (heading === '') return `Column ${columnLetters(index)}`;
  return headings.indexOf(heading) === index ? heading : `${heading} (column ${columnLetters(index)})`;
}
