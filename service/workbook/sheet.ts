import type { StoredRows } from './stored-rows.ts';

/** The most that a spreadsheet keeps in a cell. */
export const LONGEST_TEXT = 32_767;

export interface SheetColumn {
  heading: string;
  format: 'text' | 'general' | 'km' | 'time';
  /** The values of its drop-down. With `isOpen`, others may be typed. */
  choices?: readonly string[];
  isOpen?: boolean;
  isReadOnly?: boolean;
}

/** One table of a workbook that is to be written. */
export interface Sheet {
  name: string;
  columns: SheetColumn[];
  rows: StoredRows;
  /** How many columns stay in view when the rest is scrolled. */
  frozenColumns: number;
  /** For each row that has edited cells, their columns. */
  edited?: Map<number, Set<number>>;
}

/** As a spreadsheet letters it. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
