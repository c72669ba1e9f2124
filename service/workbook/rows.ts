// The library holds every cell as an object, which for a country takes a gigabyte. So the rows are streamed into its frame.
import { columnLetters, LONGEST_TEXT, type Sheet } from './sheet.ts';
import type { CellValue } from './stored-rows.ts';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** What XML cannot hold is written as _xHHHH_, and so is the start of any text that looks like that. */
const TO_ESCAPE = /[&<>]|_(?=x[\da-fA-F]{4}_)|[^\t\n -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escaped(text: string): string {
  const coded = (letter: string): string => `_x${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.slice(0, LONGEST_TEXT).replace(TO_ESCAPE, (letter) => ENTITIES[letter] ?? coded(letter));
}

function cellXml(start: string, value: CellValue): string {
  if (value === null) return `${start}/>`;
  if (typeof value === 'number') return `${start}><v>${value}</v></c>`;
  if (typeof value === 'boolean') return `${start} t="b"><v>${Number(value)}</v></c>`;
  const spaces = /^\s|\s$|\n/.test(value) ? ' xml:space="preserve"' : '';
  return `${start} t="inlineStr"><is><t${spaces}>${escaped(value)}</t></is></c>`;
}

/** Each cell's style attribute, if it has one. */
function stylesIn(row: string): string[] {
  return [...row.matchAll(/<c [^>]*>/g)].map(([tag]) => / s="\d+"/.exec(tag)?.[0] ?? '');
}

/** The sheet's XML, with its rows in the place of the two that show the styles. */
export function* sheetXml(frame: string, { columns, rows, edited }: Sheet): Generator<string> {
  const [, head, plainRow, editedRow, tail] = /^(.*)(<row r="2".*)(<row r="3".*)(<\/sheetData>.*)$/s.exec(frame) ?? [];
  if (!head || !plainRow || !editedRow || !tail) throw new Error('The workbook’s frame lacks its rows of styles.');
  const [plain, marked] = [stylesIn(plainRow), stylesIn(editedRow)];
  const letters = columns.map((_, at) => columnLetters(at));
  // An empty cell has its column's style, so what is typed into it later is text too.
  const styled = head.replace(
    /<col min="(\d+)"/g,
    (tag, number: number) => tag + plain[number - 1]?.replace('s=', 'style='),
  );
  const rowXml = (cells: CellValue[], index: number): string => {
    const [number, editedColumns] = [index + 2, edited?.get(index)];
    let xml = `<row r="${number}">`;
    cells.forEach((value, at) => {
      const isEdited = editedColumns?.has(at);
      if (value !== null || isEdited)
        xml += cellXml(`<c r="${letters[at]}${number}"${(isEdited ? marked : plain)[at]}`, value);
    });
    return `${xml}</row>`;
  };
  yield styled.replace(/(<dimension ref=")[^"]*/, `$1A1:${letters.at(-1)}${rows.length + 1}`);
  let written = 0;
  for (const batch of rows.batches()) yield batch.map((cells) => rowXml(cells, written++)).join('');
  yield tail;
}
