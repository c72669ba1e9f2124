import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { headOf, isDatabase } from '../../db/file/header.ts';
import { Refusal } from '../../railml/refusal.ts';
import { explained } from '../files/failures.ts';
import { typeOfFile } from '../files/file-types.ts';
import { readWorkbook, refuseCompoundFile } from '../workbook/read.ts';
import type { TableFile } from './grid.ts';
import { readCsv } from './read-csv.ts';
import { isWorthReading, type Choices } from './sheets.ts';

const LARGEST = 256 * 1024 ** 2;

async function contentOf(path: string, name: string, choices: Choices): Promise<Omit<TableFile, 'name'>> {
  if (isDatabase(path)) throw new Refusal('The file is a workspace, not a table. A colleague’s workspace is merged.');
  if (statSync(path).size > LARGEST) throw new Refusal('The file is larger than the limit of 256 MiB.');
  const start = headOf(path, 4).toString('hex');
  if (start === 'd0cf11e0') refuseCompoundFile(readFileSync(path));
  if (/^504b0(304|506)$/.test(start)) return readWorkbook(path, (sheet) => isWorthReading(sheet, choices));
  const type = typeOfFile(path);
  if (type === 'railml')
    throw new Refusal('The file is railML, not a table. A newer railML file comes in as an update.');
  if (type === 'html' || type === 'pdf' || (type !== 'csv' && /\.xls[xm]?$/i.test(name)))
    throw new Refusal('The file is no workbook, and no CSV. In the spreadsheet, save it as an Excel workbook (.xlsx).');
  return { grids: [readCsv(readFileSync(path))], unread: [] };
}

/** Reads a workbook or a CSV, which it tells by the content. */
export async function loadTable(
  path: string,
  name: string = basename(path),
  choices: Choices = {},
): Promise<TableFile> {
  try {
    return { name, ...(await contentOf(path, name, choices)) };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : explained(error, path);
  }
}
