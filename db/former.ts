import type { Kind, Values } from '../railml/catalogue/field.ts';
import type { Asset } from '../railml/model.ts';
import type { Connection } from './connection.ts';
import { readMeta, writeMeta } from './meta.ts';

// A CSV that comes back must not undo what was edited since it went out. So the first time that a row
// changes after an export of its table, its values are kept.

export interface Former {
  values: Values;
  /** Whether these are the values at the table's latest export. */
  isLatest: boolean;
  /** What applying a CSV has set since. A sheet may overwrite its own work. */
  applied: Values;
}

export function noteCsvExport(db: Connection, kind: Kind): void {
  const exports = readMeta(db, 'csvExports') ?? {};
  writeMeta(db, 'csvExports', { ...exports, [kind]: (exports[kind] ?? 0) + 1 });
}

/** `rows` has each asset's earliest state first. */
export function keepFormer(db: Connection, rows: Pick<Asset, 'kind' | 'id' | 'values'>[]): void {
  const exports = rows.length > 0 ? readMeta(db, 'csvExports') : undefined;
  for (const { kind, id, values } of exports ? rows : []) {
    const serial = exports?.[kind];
    if (serial && id !== null)
      db.run("INSERT OR IGNORE INTO former VALUES (?, ?, ?, ?, '{}')", kind, id, serial, JSON.stringify(values));
  }
}

export function formerStates(db: Connection, kind: Kind, id: string): Former[] {
  const rows = db.tuples<[number, string, string]>(
    'SELECT export, vals, applied FROM former WHERE kind = ? AND id = ?',
    kind,
    id,
  );
  const latest = rows.length > 0 ? readMeta(db, 'csvExports')?.[kind] : undefined;
  return rows.map(([serial, values, applied]) => ({
    values: JSON.parse(values) as Values,
    isLatest: serial === latest,
    applied: JSON.parse(applied) as Values,
  }));
}

export function noteApplied(db: Connection, before: Asset, values: Values): void {
  keepFormer(db, [before]);
  const { kind, id } = before;
  const earlier = formerStates(db, kind, id ?? '').find(({ isLatest }) => isLatest)?.applied;
  const serial = readMeta(db, 'csvExports')?.[kind] ?? 0;
  db.run(
    'UPDATE former SET applied = ? WHERE kind = ? AND id = ? AND export = ?',
    JSON.stringify({ ...earlier, ...values }),
    kind,
    id,
    serial,
  );
}
