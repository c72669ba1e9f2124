import type { SqlModel } from '../../db/index/model.ts';
import { capitalised, inWords } from '../../railml/catalogue/display.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { plainText } from '../../railml/catalogue/values.ts';
import { LIST_TABLES } from '../report/lists.ts';
import { inKm } from './asset-sheet.ts';
import type { CellValue, Sheet, SheetColumn } from './sheet.ts';

const LISTS = ['changes', 'defects', 'problems'] as const;
export const LIST_SHEETS: string[] = LISTS.map(capitalised);

function columnFor(key: string): SheetColumn {
  if (key === 'mileage') return { heading: 'Mileage (km)', format: 'km' };
  return { heading: capitalised(inWords(key)), format: /when$/i.test(key) ? 'time' : 'general' };
}

function cellFor({ format }: SheetColumn, value: Value | undefined): CellValue {
  if (format === 'km') return inKm(value);
  if (format === 'time' && typeof value === 'string') return value === '' ? null : new Date(value);
  return Array.isArray(value) ? plainText(value) : (value ?? null);
}

/** The lists have the columns of their CSV, under headings in words. */
export function listSheets(model: SqlModel): Sheet[] {
  return LISTS.map((list) => {
    const [keys, rows] = LIST_TABLES[list](model);
    const columns = keys.map(columnFor);
    return {
      name: capitalised(list),
      columns,
      rows: rows.map((row) => columns.map((column, at) => cellFor(column, row[at]))),
      frozenColumns: 0,
    };
  });
}
