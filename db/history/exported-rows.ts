import type { Values } from '../../railml/catalogue/field.ts';
import { KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import type { Connection } from '../file/connection.ts';
import { readMeta, writeMeta } from '../file/meta.ts';
import type { NewIds } from './replaced-ids.ts';

// What the tables held when they went out for a spreadsheet. The first time that a row changes after an export of its table,
// its values are kept. They include what is inherited and worked out, which the histories do not have.

export interface ExportedRow {
  /** The last export that had these values. Exports of a table are counted from 1. */
  serial: number;
  values: Values;
  /** What applying a table has set since. A sheet may overwrite its own work. */
  applied: Values;
}

export function latestExport(db: Connection, kind: Kind): number {
  return readMeta(db, 'csvExports')?.[kind] ?? 0;
}

/** Formats 1 and 2 did not note which have come back, so there only the latest counts as away. */
export function exportsAway(db: Connection, kind: Kind): number[] {
  return readMeta(db, 'csvAway')?.[kind] ?? [latestExport(db, kind)].filter(Boolean);
}

function writeAway(db: Connection, kind: Kind, serials: number[]): void {
  writeMeta(db, 'csvAway', { ...readMeta(db, 'csvAway'), [kind]: serials });
}

/** Returns which export of its table it is. */
export function noteTableExport(db: Connection, kind: Kind): number {
  const serial = latestExport(db, kind) + 1;
  writeAway(db, kind, [...exportsAway(db, kind), serial]);
  writeMeta(db, 'csvExports', { ...readMeta(db, 'csvExports'), [kind]: serial });
  return serial;
}

export function noteWorkbookExport(db: Connection, mark: string, kinds: Kind[]): void {
  const serials = Object.fromEntries(kinds.map((kind) => [kind, noteTableExport(db, kind)]));
  writeMeta(db, 'workbookExports', { ...readMeta(db, 'workbookExports'), [mark]: serials });
}

export function serialOfWorkbook(db: Connection, mark: string, kind: Kind): number | undefined {
  return readMeta(db, 'workbookExports')?.[mark]?.[kind];
}

export function noteCameBack(db: Connection, kind: Kind, serial: number): void {
  writeAway(
    db,
    kind,
    exportsAway(db, kind).filter((each) => each !== serial),
  );
}

/** `rows` has each asset's earliest state first. */
export function keepExportedRows(db: Connection, rows: Pick<Asset, 'kind' | 'id' | 'values'>[]): void {
  const exports = rows.length > 0 ? readMeta(db, 'csvExports') : undefined;
  for (const { kind, id, values } of exports ? rows : []) {
    const serial = exports?.[kind];
    if (serial && id !== null)
      db.run("INSERT OR IGNORE INTO former VALUES (?, ?, ?, ?, '{}')", kind, id, serial, JSON.stringify(values));
  }
}

export function idsWithExportedRows(db: Connection, kind: Kind): Set<string> {
  return new Set(db.values<string>('SELECT id FROM former WHERE kind = ?', kind));
}

/** Oldest first. */
export function exportedRows(db: Connection, kind: Kind, id: string): ExportedRow[] {
  return db.parsed<ExportedRow>(
    `SELECT json_object('serial', export, 'values', json(vals), 'applied', json(applied))
     FROM former WHERE kind = ? AND id = ? ORDER BY export`,
    kind,
    id,
  );
}

/** `serial` is the table's latest export. */
export function noteApplied(db: Connection, before: Asset, values: Values, serial: number): void {
  const { kind, id } = before;
  if (id === null) return;
  const row = [kind, id, serial, JSON.stringify(before.values), JSON.stringify(values)];
  if (db.run('INSERT OR IGNORE INTO former VALUES (?, ?, ?, ?, ?)', ...row).changes > 0) return;
  const earlier = exportedRows(db, kind, id).find((row) => row.serial === serial)?.applied;
  const applied = JSON.stringify({ ...earlier, ...values });
  db.run('UPDATE former SET applied = ? WHERE kind = ? AND id = ? AND export = ?', applied, kind, id, serial);
}

/** Takes all this to the workspace of a newer source, with the rows that are changed by that. */
export function carryExportedRows(old: Connection, next: Connection, changed: Asset[], ids: NewIds): void {
  next.exec('DELETE FROM former');
  const exports = readMeta(old, 'csvExports') ?? {};
  writeMeta(next, 'csvExports', exports);
  writeMeta(next, 'workbookExports', readMeta(old, 'workbookExports') ?? {});
  writeMeta(next, 'csvAway', Object.fromEntries(KINDS.map((kind) => [kind, exportsAway(old, kind)])));
  for (const [kind, id, ...rest] of old.tuples<[string, string, number, string, string]>('SELECT * FROM former'))
    next.run('INSERT OR IGNORE INTO former VALUES (?, ?, ?, ?, ?)', kind, ids.idFor(id), ...rest);
  keepExportedRows(
    next,
    changed.map((row) => ({ ...row, id: row.id && ids.idFor(row.id) })),
  );
  const [isRenumbered] = ids.replacedIds();
  writeMeta(next, 'csvBeforeNewIds', isRenumbered ? exports : (readMeta(old, 'csvBeforeNewIds') ?? {}));
}
