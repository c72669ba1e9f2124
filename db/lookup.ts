import { folded } from '../railml/catalogue/sorting.ts';
import type { Connection } from './connection.ts';
import { ASSET_TAGS } from './index/build.ts';
import type { Orphan } from './notes.ts';
import { KEYS_WITH_TAG, PARENTS } from './tags.ts';

export interface Candidate {
  key: number;
  id: string;
  name: string | null;
  tag: string;
  mileage: number | null;
}

/** What a node was called before it was removed. */
export function nameOfGone(db: Connection, key: number): Orphan {
  const known = db.row<Orphan>('SELECT id, name, tag FROM node WHERE key = ?', key);
  return { id: null, name: null, tag: 'asset', ...known, removedBy: 'field' };
}

/** What a reference could point at: the best matches first, then the nearest to a mileage. */
export function candidates(
  db: Connection,
  tags: readonly string[],
  search: string,
  near: number | null,
  limit: number,
): Candidate[] {
  const text = folded(search.trim());
  return db.rows<Candidate>(
    `SELECT n.key, n.id, n.name, n.tag, a.mileage FROM node n LEFT JOIN asset a ON a.key = n.key
     WHERE n.key IN (${KEYS_WITH_TAG}) AND n.id IS NOT NULL AND NOT n.gone
       AND (? = '' OR instr(coalesce(a.search, folded(n.id || ' ' || coalesce(n.name, ''))), ?))
     ORDER BY lower(n.id) = ? OR lower(coalesce(n.name, '')) = ? AND n.name IS NOT NULL DESC, abs(a.mileage - ?) NULLS LAST, a.sort, n.key
     LIMIT ?`,
    JSON.stringify(tags),
    text,
    text,
    text,
    text,
    near,
    limit,
  );
}

export function sharedTrackNames(db: Connection): Set<string> {
  return new Set(
    db.values<string>(
      "SELECT n.name FROM asset a CROSS JOIN node n ON n.key = a.key WHERE a.kind = 'tracks' AND n.name NOTNULL GROUP BY n.name HAVING count(*) > 1",
    ),
  );
}

/** How many of each element with an id the file holds besides the assets. */
export function keptElements(db: Connection): [tag: string, count: number][] {
  return db.tuples(
    `${PARENTS}, t (parent, tag) AS (
       SELECT parent, (SELECT min(tag) FROM node WHERE parent = p.parent) FROM p
       UNION ALL SELECT parent, (SELECT min(tag) FROM node WHERE parent = t.parent AND tag > t.tag) FROM t WHERE tag NOTNULL
     )
     SELECT n.tag, count(*) FROM t CROSS JOIN node n ON n.parent = t.parent AND n.tag = t.tag
     WHERE t.tag NOT IN (${ASSET_TAGS}) AND n.id NOTNULL AND n.end = n.stop AND NOT n.gone
     GROUP BY n.tag ORDER BY 2 DESC, 1`,
  );
}

/** The file's main parts, such as infrastructure and timetable. */
export function partsOfFile(db: Connection): string[] {
  return db.values<string>(
    'SELECT DISTINCT tag FROM node WHERE parent = (SELECT key FROM node WHERE parent IS NULL) ORDER BY key',
  );
}
