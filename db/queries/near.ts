import { KINDS, standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Asset } from '../../railml/model.ts';
import type { Connection } from '../file/connection.ts';
import type { SqlModel } from '../index/model.ts';
import { sqlList } from '../index/tags.ts';

const AT_POINT = `a.kind IN (${sqlList(KINDS.filter(standsAtPoint))})`;

/** As much of an asset as tells how far away it is. */
export interface Whereabout {
  key: number;
  kind: Kind;
  element: number | null;
  offset: number | null;
  mileage: number | null;
  lineRank: number | null;
}

const COLUMNS = 'a.key, a.kind, a.element, a.offset, a.mileage, a.line_rank AS lineRank';

export function betweenKm(db: Connection, from: number, to: number): Whereabout[] {
  return db.rows(`SELECT ${COLUMNS} FROM asset a WHERE ${AT_POINT} AND a.mileage BETWEEN ? AND ?`, from, to);
}

export function onElements(db: Connection, elements: number[]): Whereabout[] {
  return db.rows(
    `SELECT ${COLUMNS} FROM json_each(?) e CROSS JOIN asset a ON a.element = e.value WHERE +${AT_POINT}`,
    JSON.stringify(elements),
  );
}

export function nearestByKm(db: Connection, km: number, limit: number): Whereabout[] {
  return db.rows(
    `SELECT ${COLUMNS} FROM asset a WHERE a.key IN (
       SELECT a.key FROM asset a WHERE ${AT_POINT} AND a.mileage NOTNULL ORDER BY abs(a.mileage - ?) LIMIT ?)`,
    km,
    limit,
  );
}

export function tracksOverKm(db: Connection, km: number): number[] {
  return db.values(
    "SELECT key FROM asset WHERE kind = 'tracks' AND mileage <= ? AND extra ->> 'mileageEnd' >= ?",
    km,
    km,
  );
}

const ON_LINES = `${AT_POINT} AND a.line_rank IN (SELECT value FROM json_each(?)) AND a.mileage BETWEEN ? AND ?`;

/** The assets of some lines between two km. The lines are given by their ranks. */
export function assetsOnLines(model: SqlModel, ranks: number[], from: number, to: number): Asset[] {
  return model.assetsWhere(ON_LINES, JSON.stringify(ranks), from, to);
}

export function whereaboutsOnLines(db: Connection, ranks: number[], from: number, to: number): Whereabout[] {
  return db.rows(`SELECT ${COLUMNS} FROM asset a WHERE ${ON_LINES}`, JSON.stringify(ranks), from, to);
}
