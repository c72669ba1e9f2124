import { Refusal } from '../../railml/refusal.ts';
import { tokensOf } from '../history/stored.ts';
import { Connection } from './connection.ts';
import { readMeta, requireMeta, writeMeta } from './meta.ts';

interface Definition {
  type: string;
  name: string;
  sql: string;
}

/** Tables first, as the rest is defined on them. */
function definitionsIn(db: Connection, schema: string): Definition[] {
  return db.rows(
    `SELECT type, '"' || replace(name, '"', '""') || '"' AS name, sql FROM ${schema}.sqlite_schema
     WHERE name NOT GLOB 'sqlite_*' ORDER BY type != 'table', rowid`,
  );
}

function copyAll(db: Connection): void {
  for (const { type, name } of definitionsIn(db, 'main')) db.exec(`DROP ${type} IF EXISTS main.${name}`);
  const definitions = definitionsIn(db, 'fresh');
  // With their indexes in place, SQLite copies empty tables' rows and indexes as they are, without reading them.
  for (const { sql } of definitions) db.run(sql);
  for (const { type, name } of definitions)
    if (type === 'table') db.exec(`INSERT INTO main.${name} SELECT * FROM fresh.${name}`);
  db.exec('DELETE FROM main.sqlite_sequence; INSERT INTO main.sqlite_sequence SELECT * FROM fresh.sqlite_sequence');
}

/**
 * Makes a workspace a copy of `fresh`, in one transaction, so that programs which have it open simply see
 * the new state. It is refused if the workspace is no longer at `revision`.
 */
export function replaceContent(live: Connection, fresh: Connection, revision: number): void {
  writeMeta(fresh, 'revision', revision + 1);
  live.attach(fresh.path, 'fresh');
  try {
    // A second file that is synced would make the commit one across both, with a journal of its own.
    live.exec('PRAGMA fresh.synchronous = OFF; PRAGMA foreign_keys = OFF');
    live.rewrite(() => {
      if (requireMeta(live, 'revision') !== revision)
        throw new Refusal('The workspace was edited meanwhile, so nothing was changed. Try again.');
      copyAll(live);
    });
  } finally {
    live.exec('DETACH fresh; PRAGMA foreign_keys = ON');
  }
}

/** A workspace's revision once no other program is reading or writing it. */
export function revisionAtRest(path: string): number {
  const db = new Connection(path, { fileMustExist: true });
  try {
    db.exec('BEGIN EXCLUSIVE');
    return requireMeta(db, 'revision');
  } finally {
    db.close();
  }
}

/** Whether `other` has edits or notes that `db` has never seen, or something unfinished of its own. */
export function hasUnseenWork(db: Connection, other: Connection): boolean {
  if (other.value('SELECT 1 FROM unfinished WHERE at > ?', readMeta(other, 'copiedAt') ?? '')) return true;
  const seen = new Set([...tokensOf(db), ...db.values<string>('SELECT id FROM note')]);
  return [...tokensOf(other), ...other.values<string>('SELECT id FROM live_note')].some((token) => !seen.has(token));
}
