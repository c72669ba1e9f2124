import type { SqlModel } from '../../db/index/model.ts';
import { capitalised, inWords } from '../../railml/catalogue/display.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { plainText } from '../../railml/catalogue/values.ts';
import { LIST_TABLES } from '../report/lists.ts';
import { inKm } from './asset-sheet.ts';
import type { Sheet, SheetColumn } from './sheet.ts';
import { StoredRows, type CellValue } from './stored-rows.ts';

const LISTS = ['changes', 'defects', 'problems'] as const;
export const LIST_SHEETS: string[] = LISTS.map(capitalised);

const DAY_MS = 86_400_000;
/** The day on which a spreadsheet's count reaches 1970. */
const EPOCH_DAY = 25_569;

function columnFor(key: string): SheetColumn {
  if (key === 'mileage') return { heading: 'Mileage (km)', format: 'km' };
  return { heading: capitalised(inWords(key)), format: /when$/i.test(key) ? 'time' : 'general' };
}

/** A spreadsheet counts days, and knows no time zones, so it gets the local time. */
function dayNumber(time: Date): number {
  return (time.getTime() - time.getTimezoneOffset() * 60_000) / DAY_MS + EPOCH_DAY;
}

function cellFor({ format }: SheetColumn, value: Value | undefined): CellValue {
  if (format === 'km') return inKm(value);
  if (format === 'time' && typeof value === 'string') return value === '' ? null : dayNumber(new Date(value));
  return Array.isArray(value) ? plainText(value) : (value ?? null);
}

/** The lists have the columns of their CSV, under headings in words. */
export function listSheets(model: SqlModel): Sheet[] {
  return LISTS.map((list) => {
    const [keys, lines] = LIST_TABLES[list](model);
    const [columns, rows] = [keys.map(columnFor), new StoredRows()];
    for (const line of lines) rows.add(columns.map((column, at) => cellFor(column, line[at])));
    return { name: capitalised(list), columns, rows, frozenColumns: 0 };
  });
}
