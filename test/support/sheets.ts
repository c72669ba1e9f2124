import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { scratchFile } from './files.ts';

/** A table as it is exported, in rows of cells. */
export async function exportSheet(desk, kind, semicolon = false) {
  const path = scratchFile('table.csv', '');
  const query = { kind, search: '', filters: [], sort: null };
  await desk.host('export', { request: { format: 'csv', query, columns: null, semicolon }, path });
  const bytes = readFileSync(path);
  const rows = parse(bytes, { bom: true, delimiter: semicolon ? ';' : ',' });
  const sheet = {
    bytes,
    rows,
    set(id, key, text) {
      rows.find(([first]) => first === id)[rows[0].indexOf(key)] = text;
      return sheet;
    },
    text: (delimiter = ',') => stringify(rows, { delimiter }),
  };
  return sheet;
}

export async function preview(desk, content, chosen = []) {
  await desk.host('csv', { path: scratchFile('edited.csv', content) });
  return desk.call('previewCsv', { chosen });
}

export async function apply(desk, content, chosen = []) {
  const plan = await preview(desk, content, chosen);
  desk.call('applyCsv', { chosen });
  return plan;
}
