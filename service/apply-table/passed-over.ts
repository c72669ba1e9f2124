// Tells the rows of a list that are not meant to be assets.
import { cellText, isBlank, type Row } from './grid.ts';
import { columnOf, type Table } from './table.ts';

const TOTAL =
  /^(grand |sub-?|zwischen|gesamt)?(totals?|totale|totalt|totaal|sum|summe|summa|somme|gesamt|insgesamt|anzahl|count|i alt)(?![\p{L}\p{N}_])/iu;

const textsOf = ({ cells }: Row): string[] => cells.map((cell) => cellText(cell).replace(/\s+/g, ' ').trim());
const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

function isTotal(table: Table, row: Row, key: string): boolean {
  const [track, km] = ['track', 'mileage'].map((each) =>
    cellText(row.cells[columnOf(table, each)?.index ?? -1]).trim(),
  );
  // An asset may be called "Sum 2", and a total has no place.
  if (track && km && !TOTAL.test(track)) return false;
  const words = textsOf(row).filter(hasLetters);
  if (words.length <= 2 && words.some((text) => TOTAL.test(text))) return true;
  return row.hasSum === true && !hasLetters(key) && words.length <= 1;
}

/** Why a row that matches no asset is not meant to be one, if it is not. `key` is what it was to be matched by. */
export function whyNoAsset(table: Table, row: Row, key: string, isById: boolean): string | undefined {
  const { headings } = table;
  if (textsOf(row).every((text, at) => text === (headings[at] ?? ''))) return 'repeats the headings';
  if (isTotal(table, row, key)) return 'is a total';
  const [text = '', ...others] = textsOf(row).filter((each) => !isBlank(each));
  // A lone word under "id" is more likely a mistyped id.
  const isRemark = others.length === 0 && hasLetters(text) && headings.length > 2 && !(isById && /^\S+$/.test(key));
  return isRemark ? `only says "${text.slice(0, 60)}"` : undefined;
}

/** Whether another table starts here, whose cells would be read under the wrong headings. */
export function startsAnotherTable({ headings }: Table, row: Row): boolean {
  const texts = textsOf(row);
  const repeated = texts.filter((text) => text !== '' && headings.includes(text));
  return repeated.length >= 2 && texts.some((text, at) => text !== '' && text !== headings[at]);
}
