import type { Field } from '../../railml/catalogue/field.ts';
import { columnsOfKind } from '../../railml/catalogue/index.ts';
import { KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import type { Connection } from '../file/connection.ts';
import { requireMeta } from '../file/meta.ts';
import type { SqlModel } from '../index/model.ts';
import { IS_MARKED } from '../index/schema.ts';
import { withEquipment } from '../site/equipment.ts';
import { searchSql } from './search-sql.ts';
import { orderSql, whereSql, type Query } from './table-sql.ts';

export type Counts = Record<Kind, number>;

/** The query whose result the connection's temporary table holds. */
const ordered = new WeakMap<Connection, { signature: string; total: number }>();

export function tagsOfKind(model: SqlModel, kind: Kind): string[] {
  if (kind !== 'balise-groups') return [];
  return ['baliseGroup', 'balise'].filter((tag) =>
    model.db.value("SELECT 1 FROM asset INDEXED BY asset_group_tag WHERE kind = 'balise-groups' AND tag = ?", tag),
  );
}

export function columnsOf(model: SqlModel, kind: Kind): Field[] {
  return columnsOfKind(model.dialect.version, kind, tagsOfKind(model, kind));
}

function signatureOf(db: Connection, query: Query): string {
  return JSON.stringify([requireMeta(db, 'revision'), query]);
}

/** An order that the index does not have is quicker to make from rows that are read as they lie. */
function source({ sort, filters }: Query): string {
  return sort?.key === 'mileage' && filters.every(({ key }) => key === 'mileage' || key === 'state')
    ? 'asset a'
    : 'asset a NOT INDEXED';
}

/** Sorts once per query and revision, so that a page costs the same at any depth. Returns the number of rows. */
function runQuery(model: SqlModel, query: Query): number {
  const { db } = model;
  const [signature, known] = [signatureOf(db, query), ordered.get(db)];
  if (known?.signature === signature) return known.total;
  ordered.delete(db);
  const fields = columnsOf(model, query.kind);
  const where = whereSql(model, fields, query);
  db.exec(
    'CREATE TEMP TABLE IF NOT EXISTS ordering (rank INTEGER PRIMARY KEY, key INTEGER NOT NULL); DELETE FROM ordering',
  );
  const total = db.run(
    `INSERT INTO ordering (key) SELECT a.key FROM ${source(query)} WHERE ${where.text} ORDER BY ${orderSql(fields, query)}`,
    ...where.parameters,
  ).changes;
  ordered.set(db, { signature, total });
  return total;
}

/** Must follow a transaction that was rolled back, as the temporary table was rolled back with it. */
export function forgetQuery(db: Connection): void {
  ordered.delete(db);
}

/** The top of a whole table needs no sorting of the rest. */
const TOP_ROWS = 200;

export function pageOf(
  model: SqlModel,
  query: Query,
  offset: number,
  limit: number,
): { total: number; assets: Asset[] } {
  const { db } = model;
  const page = (total: number, keys: number[]): { total: number; assets: Asset[] } => ({
    total,
    assets: withEquipment(
      db,
      keys.flatMap((key) => model.asset(key) ?? []),
    ),
  });
  const isWhole = query.filters.length === 0 && query.search.trim() === '';
  if (isWhole && offset + limit <= TOP_ROWS && ordered.get(db)?.signature !== signatureOf(db, query)) {
    const sql = `SELECT a.key FROM ${source(query)} WHERE a.kind = ? ORDER BY ${orderSql(columnsOf(model, query.kind), query)} LIMIT ? OFFSET ?`;
    return page(
      db.value<number>('SELECT count(*) FROM asset WHERE kind = ?', query.kind) ?? 0,
      db.values(sql, query.kind, limit, offset),
    );
  }
  return page(
    runQuery(model, query),
    db.values('SELECT key FROM ordering WHERE rank > ? ORDER BY rank LIMIT ?', offset, limit),
  );
}

export function keysOf(model: SqlModel, query: Query, from: number, to: number): number[] {
  runQuery(model, query);
  return model.db.values<number>('SELECT key FROM ordering WHERE rank BETWEEN ? AND ? ORDER BY rank', from + 1, to + 1);
}

export function* allOf(model: SqlModel, query: Query): Generator<Asset> {
  const total = runQuery(model, query);
  for (let offset = 0; offset < total; offset += 1000) yield* pageOf(model, query, offset, 1000).assets;
}

/** The row that an asset is in, counted from 0, or null if the query leaves it out. */
export function rowOf(model: SqlModel, query: Query, key: number): number | null {
  runQuery(model, query);
  return model.db.value<number>('SELECT rank - 1 FROM ordering WHERE key = ?', key) ?? null;
}

export function wholeTable(kind: Kind): Query {
  return { kind, search: '', filters: [], sort: null };
}

export function countAssets(model: SqlModel, search = ''): Counts {
  const where = searchSql(model, search);
  const scan = search.trim() === '' ? '' : 'NOT INDEXED';
  const found = new Map(
    model.db.tuples<[Kind, number]>(
      `SELECT kind, count(*) FROM asset a ${scan} WHERE ${where.text} GROUP BY kind`,
      ...where.parameters,
    ),
  );
  return Object.fromEntries(KINDS.map((kind) => [kind, found.get(kind) ?? 0])) as Counts;
}

export function hasMarkedStates(db: Connection): boolean {
  return db.value(`SELECT 1 FROM asset INDEXED BY asset_marked WHERE ${IS_MARKED}`) !== undefined;
}

/** The assets on a track in km order, or where it has no mileage in their order along it. */
export function assetsOfTrack(model: SqlModel, track: number, elements: number[]): Asset[] {
  return model
    .assetsWhere('a.element IN (SELECT value FROM json_each(?)) AND a.track = ?', JSON.stringify(elements), track)
    .sort(
      (a, b) =>
        Number(a.values['mileage'] ?? Infinity) - Number(b.values['mileage'] ?? Infinity) ||
        elements.indexOf(a.element ?? 0) - elements.indexOf(b.element ?? 0) ||
        (a.share ?? 0) - (b.share ?? 0) ||
        a.key - b.key,
    );
}

export function sharedTrackNames(db: Connection): Set<string> {
  return new Set(
    db.values<string>(
      "SELECT n.name FROM asset a CROSS JOIN node n ON n.key = a.key WHERE a.kind = 'tracks' AND n.name NOTNULL GROUP BY n.name HAVING count(*) > 1",
    ),
  );
}

/** The kinds that have an asset of just this name. */
export function kindsWithName(db: Connection, name: string): Kind[] {
  return db.values('SELECT DISTINCT kind FROM asset INDEXED BY asset_kind WHERE sort = sort_key(?)', name.trim());
}
