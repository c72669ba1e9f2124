import type { Connection } from '../file/connection.ts';
import { requireMeta } from '../file/meta.ts';
import { assetTagList, PARENTS } from '../index/tags.ts';

/** How many of each element with an id the file holds besides the assets. */
export function keptElements(db: Connection): [tag: string, count: number][] {
  return db.tuples(
    `${PARENTS}, t (parent, tag) AS (
       SELECT parent, (SELECT min(tag) FROM node WHERE parent = p.parent) FROM p
       UNION ALL SELECT parent, (SELECT min(tag) FROM node WHERE parent = t.parent AND tag > t.tag) FROM t WHERE tag NOTNULL
     )
     SELECT n.tag, count(*) FROM t CROSS JOIN node n ON n.parent = t.parent AND n.tag = t.tag
     WHERE t.tag NOT IN (${assetTagList(requireMeta(db, 'dialect').version)}) AND n.id NOTNULL AND n.end = n.stop AND NOT n.gone
     GROUP BY n.tag ORDER BY 2 DESC, 1`,
  );
}

/** The file's main parts, such as infrastructure and timetable. */
export function partsOfFile(db: Connection): string[] {
  return db.values<string>(
    'SELECT DISTINCT tag FROM node WHERE parent = (SELECT key FROM node WHERE parent IS NULL) ORDER BY key',
  );
}
