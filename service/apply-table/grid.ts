// A file's cells, as they are before anything is made of them.
import { plainNumber } from '../../railml/catalogue/values.ts';
import type { Mark } from '../../railml/history/mark.ts';

/** Only a workbook has numbers. Unlike a CSV's text, they can be read in just one way. */
export type Cell = string | number;

/** Stands for a formula that no spreadsheet has worked out yet. */
export const NO_RESULT = '#FORMULA!';

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Cell[];
  /** Whether a formula in it adds up or counts other cells. */
  hasSum?: boolean;
}

/** A CSV file, or one sheet of a workbook. */
export interface Grid {
  /** The sheet's name. A CSV has none. */
  name?: string;
  /** Without those that are empty. */
  rows: Row[];
  isHidden?: boolean;
  delimiter?: string;
  /** Whether it was read as Windows-1252, which lacks most letters. */
  isLegacy?: boolean;
}

export interface TableFile {
  name: string;
  grids: Grid[];
  /** The sheets that were not worth reading. */
  unread: string[];
  /** Set for a workbook that Trackside wrote. */
  mark?: Mark;
}

export function isBlank(cell: Cell | undefined): boolean {
  return typeof cell !== 'number' && (cell ?? '').trim() === '';
}

/** A list may also put a dash where it has nothing to say. */
export function saysNothing(cell: Cell | undefined): boolean {
  return /^\s*[-–—]?\s*$/.test(cellText(cell));
}

export function cellText(cell: Cell | undefined): string {
  return typeof cell === 'number' ? plainNumber(cell) : (cell ?? '');
}

/** The same for two rows that repeat each other word for word. */
export function rowText({ cells }: Row): string {
  return cells.join('\0');
}
