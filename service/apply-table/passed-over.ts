import { cellText, isBlank, type Row } from './grid.ts';
import type { Table } from './table.ts';

const TOTAL =
  /^(grand |sub-?|zwischen|gesamt)?(totals?|totale|totalt|totaal|sum|summe|summa|somme|gesamt|insgesamt|anzahl|count|i alt)(?![\p{L}\p{N}_])/iu;

/** Why a row that matches no asset is not meant to be one, if it is not. `key` is what it was to be matched by. */
export function whyNoAsset({ headings }: Table, row: Row, key: string, isById: boolean): string | undefined {
  const texts = row.cells.filter((cell) => !isBlank(cell)).map((cell) => cellText(cell).trim());
  const words = texts.filter((text) => /\p{L}/u.test(text));
  if (headings.every((heading, at) => heading === cellText(row.cells[at]).trim())) return 'repeats the headings';
  if (
    (words.length <= 2 && words.some((text) => TOTAL.test(text))) ||
    (row.hasSum && !/\p{L}/u.test(key) && words.length <= 1)
  )
    return 'is a total';
  // A lone word under "id" is more likely a mistyped id.
  const isLoneText = texts.length === 1 && words.length === 1 && headings.length > 2;
  return isLoneText && !(isById && /^\S+$/.test(key)) ? `only says "${texts[0]?.slice(0, 60)}"` : undefined;
}
