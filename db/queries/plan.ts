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

/** The edited assets that may have been imported somewhere else than they are now, or are gone. */
export function assetsThatLeft(db: Connection): number[] {
  return db.values(
    "SELECT DISTINCT node FROM change WHERE field IN ('netElementRef', 'track', 'otherLocations') OR change = 'removed'",
  );
}

/** A text that differs whenever an edit has changed which way a switch turns, or what kind of crossing it is. */
export function switchEdits(db: Connection): string {
  const sql = `SELECT group_concat(c.node || c.field || c.after) FROM change c CROSS JOIN asset a ON a.key = c.node
    WHERE c.field IN ('branchCourse', 'continueCourse', 'leftBranch.radius', 'rightBranch.radius', 'type') AND a.kind = 'switches'`;
  return db.value<string | null>(sql) ?? '';
}
