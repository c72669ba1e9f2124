import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Connection } from '../file/connection.ts';
import { UNPLACED } from './table-sql.ts';

export type PlacedRow = [
  key: number,
  kind: Kind,
  group: number | null,
  element: number,
  share: number | null,
  mileage: number | null,
];

/** The keys of the net elements that state their mileage in a system. */
export function elementsIn(db: Connection, system: string): number[] {
  return db.values("SELECT node FROM link WHERE target = ? AND via = 'measuredIn' ORDER BY node", system);
}

/** Of these net elements, those that state no mileage themselves. */
export function withoutSystem(db: Connection, elements: number[]): number[] {
  return db.values(
    "SELECT value FROM json_each(?) WHERE NOT EXISTS (SELECT 1 FROM link WHERE node = value AND via = 'measuredIn')",
    JSON.stringify(elements),
  );
}

export function hasAssets(db: Connection, element: number): boolean {
  return db.value('SELECT 1 FROM asset WHERE element = ?', element) !== undefined;
}

export function assetsOnElements(db: Connection, elements: number[]): PlacedRow[] {
  return db.tuples(
    `SELECT a.key, a.kind, a.grp, a.element, a.share, a.mileage FROM json_each(?) e
     CROSS JOIN asset a ON a.element = e.value WHERE NOT (${UNPLACED})`,
    JSON.stringify(elements),
  );
}

/** The assets that have no place to be drawn at, by kind. */
export function countUnplaced(db: Connection): [Kind, number][] {
  return db.tuples(
    `SELECT kind, count(*) FROM asset a WHERE a.key IN (SELECT key FROM asset INDEXED BY asset_element WHERE offset IS NULL OR element IS NULL) AND ${UNPLACED} GROUP BY kind`,
  );
}

export function countOnOtherElements(db: Connection, elements: number[]): number {
  return (
    db.value<number>(
      `SELECT count(*) FROM asset a WHERE element NOT IN (SELECT value FROM json_each(?)) AND NOT (${UNPLACED})`,
      JSON.stringify(elements),
    ) ?? 0
  );
}
