import { folded } from '../../railml/catalogue/sorting.ts';
import type { Connection } from '../file/connection.ts';
import { KEYS_WITH_TAG } from '../index/tags.ts';

export interface Candidate {
  key: number;
  id: string;
  name: string | null;
  tag: string;
  mileage: number | null;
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
