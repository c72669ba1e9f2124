import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { group } from 'd3-array';
import { isDatabase } from '../../db/file/header.ts';
import { latestExport, noteApplied, noteCameBack } from '../../db/history/exported-rows.ts';
import type { SqlStore } from '../../db/store.ts';
import type { Workspace } from '../../db/workspace.ts';
import { counted } from '../../railml/catalogue/display.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { pickValues } from '../../railml/edits/entity.ts';
import { POSITION_FORMS } from '../../railml/edits/move.ts';
import { setFields } from '../../railml/edits/set.ts';
import { labelOf } from '../../railml/nodes.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { kmText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Edited } from '../edits/fields.ts';
import { explained } from '../files/failures.ts';
import { assetByKey } from '../views/find.ts';
import { kindIn, planFor, type CellChange, type Plan, type Remark } from './plan.ts';
import { readCsv, type CsvTable } from './read.ts';

export interface CsvFile {
  name: string;
  table: CsvTable;
  /** Left out, it is told by the ids. */
  kind?: Kind;
}

/** The cells to apply although they undo a later edit. */
export type Chosen = string[] | 'all';

const LARGEST = 256 * 1024 ** 2;

export function loadCsv(path: string, name: string = basename(path)): CsvFile {
  try {
    if (isDatabase(path)) throw new Refusal('The file is a workspace, not CSV. A colleague’s workspace is merged.');
    if (statSync(path).size > LARGEST) throw new Refusal('The file is larger than the limit of 256 MiB.');
    return { name, table: readCsv(readFileSync(path)) };
  } catch (error) {
    throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : explained(error, path);
  }
}

export function describeRemark({ row, column, message }: Remark): string {
  return row === null ? message : `Row ${row}${column ? `, column ${column}` : ''}: ${message}`;
}

/** Sets one asset's cells. `serial` is the table's latest export, or 0. Returns what the user should be told. */
function setRow(store: SqlStore, plan: Plan, key: number, cells: CellChange[], serial: number): string[] {
  const inputs = Object.fromEntries(cells.map(({ field, after }) => [field, after]));
  const asset = assetByKey(store, key);
  const notices = setFields(store, asset, inputs);
  const moved = POSITION_FORMS.some((form) => form in inputs) ? POSITION_FORMS : [];
  if (moved.length === 0 && serial === 0) return notices;

  const now = store.asset(key)?.values ?? {};
  const { mileage } = now;
  if (
    moved.length > 0 &&
    !('mileage' in inputs) &&
    typeof mileage === 'number' &&
    mileage !== asset.values['mileage']
  ) {
    plan.notes.push({
      row: cells[0]?.row ?? null,
      column: cells[0]?.column ?? null,
      message: `This moves ${labelOf(asset)} to ${kmText(store, { system: systemOf(store, now) ?? '', metres: mileage })}.`,
    });
  }
  if (serial > 0) noteApplied(store.db, asset, pickValues(now, [...Object.keys(inputs), ...moved]), serial);
  return notices;
}

/** Sets the cells row by row. What a row's cells may not be together joins the plan's errors. */
function carryOut(
  store: SqlStore,
  { kind, table }: CsvFile,
  chosen: Chosen,
): Plan & { applied: number; notices: string[] } {
  const plan = planFor(store, kind ?? kindIn(store, table), table);
  const picked = new Set(chosen === 'all' ? [] : chosen);
  const cells = plan.changes.filter(({ stale, cell }) => !stale || chosen === 'all' || picked.has(cell));
  const [notices, serial] = [new Set<string>(), latestExport(store.db, plan.kind)];
  const byAsset = group(cells, (cell) => cell.key);
  store.preloadSources([...byAsset.keys()]);
  for (const [key, own] of byAsset) {
    try {
      for (const notice of setRow(store, plan, key, own, serial)) notices.add(notice);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { row = null, column = null } = own.find(({ field }) => field === error.field) ?? own[0] ?? {};
      plan.errors.push({ row, column, message: error.message });
    }
  }
  plan.errors.sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  return { ...plan, applied: cells.length, notices: [...notices].slice(0, 3) };
}

export function previewCsv(workspace: Workspace, file: CsvFile, chosen: Chosen): Plan {
  return workspace.preview((store) => carryOut(store, file, chosen));
}

/** One undo step, or with any bad cell a refusal. */
export function applyCsv(store: SqlStore, file: CsvFile, chosen: Chosen): Edited & Plan {
  const done = carryOut(store, file, chosen);
  if (done.errors.length > 0) {
    const list = done.errors.slice(0, 100).map(describeRemark).join('\n');
    throw new Refusal(`${file.name} has ${counted(done.errors.length, 'fault')}, so nothing was applied.\n${list}`);
  }
  if (done.cameBack !== null) noteCameBack(store.db, done.kind, done.cameBack);
  return { ...done, label: `Apply ${counted(done.applied, 'cell')} from ${file.name}`, subject: null };
}
