import { assetTags } from '../../railml/catalogue/elements.ts';
import type { Version } from '../../railml/version.ts';
import type { Connection } from '../file/connection.ts';

/** The index is by parent and then tag, so this hops from one parent to the next. */
export const PARENTS = `
  WITH RECURSIVE p (parent) AS (
    SELECT min(parent) FROM node UNION ALL SELECT (SELECT min(parent) FROM node WHERE parent > p.parent) FROM p WHERE parent NOTNULL
  )`;
export const KEYS_WITH_TAG = `${PARENTS}
  SELECT c.key FROM p CROSS JOIN json_each(?) t CROSS JOIN node c ON c.parent = p.parent AND c.tag = t.value`;

/** In file order, with those that were removed. */
export function keysWithTag(db: Connection, tags: readonly string[]): number[] {
  return db.values<number>(KEYS_WITH_TAG, JSON.stringify(tags)).sort((a, b) => a - b);
}

/** For SQL's IN. The names come from the catalogue, never from users. */
export function sqlList(names: readonly string[]): string {
  return names.map((name) => `'${name}'`).join(', ');
}

export function assetTagList(version: Version): string {
  return sqlList(assetTags(version));
}
