import { currentOf, rankIn, type Lineage } from '../../railml/history/lineage.ts';
import { Inserter, type Connection } from '../file/connection.ts';

// The ids that the office has replaced. Tables from before still have them, on any laptop.

export interface NewIds {
  /** What an id of the older source is called in the newer. */
  idFor(id: string): string;
  replacedIds(): Iterable<[string, string]>;
}

/** Beyond this many, those of the oldest revisions are forgotten. It is a country's ids, twice over. */
const MOST_KEPT = 600_000;

export function laterIdsOf(db: Connection, id: string): string[] {
  return db.values('SELECT now FROM former_id WHERE id = ?', id);
}

/** What each id was before a revision replaced it. */
export function earlierIds(db: Connection, revision: string): Map<string, string> {
  return new Map(db.tuples<[string, string]>('SELECT now, id FROM former_id WHERE revision = ?', revision));
}

/** Gives the workspace with the newer source all that the other knows, and what has changed between the two. */
export function carryReplacedIds(old: Connection, next: Connection, ids: NewIds, lineage: Lineage): void {
  const revisionsIn = (db: Connection): string[] => db.values('SELECT DISTINCT revision FROM former_id');
  const known = revisionsIn(next);
  const inserter = new Inserter(next, 'INSERT OR IGNORE INTO former_id', '(?,?,?)');
  for (const revision of revisionsIn(old).filter((each) => !known.includes(each)))
    for (const [id, now] of old.tuples<[string, string]>('SELECT id, now FROM former_id WHERE revision = ?', revision))
      inserter.add(id, revision, ids.idFor(now));
  for (const [id, now] of ids.replacedIds()) inserter.add(id, currentOf(lineage).id, now);
  inserter.flush();
  const oldestFirst = revisionsIn(next).sort((a, b) => rankIn(lineage, a) - rankIn(lineage, b));
  for (const revision of oldestFirst.slice(0, -1))
    if ((next.value<number>('SELECT count(*) FROM former_id') ?? 0) > MOST_KEPT)
      next.run('DELETE FROM former_id WHERE revision = ?', revision);
}
