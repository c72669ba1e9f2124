import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { Refusal } from '../railml/refusal.ts';
import { Connection } from './connection.ts';
import { APPLICATION_ID } from './create.ts';
import { buildIndex } from './index/build.ts';
import { INDEX_VERSION } from './index/schema.ts';
import { QUICKLY_CHECKED } from './integrity.ts';
import { readMeta, requireMeta } from './meta.ts';
import { convertVersions } from './migrations/003-versions.ts';
import { FORMAT, migrationsFrom } from './migrations/index.ts';
import { sourceReader } from './source.ts';
import { SqlStore } from './store.ts';

const SQLITE_MAGIC = 'SQLite format 3\0';

function headerOf(path: string): Buffer {
  const file = openSync(path, 'r');
  try {
    const header = Buffer.alloc(100);
    return header.subarray(0, readSync(file, header, 0, 100, 0));
  } finally {
    closeSync(file);
  }
}

export function isDatabase(path: string): boolean {
  return headerOf(path).toString('latin1', 0, 16) === SQLITE_MAGIC;
}

function refuseNewer(path: string, format: number): void {
  if (format <= FORMAT) return;
  throw new Refusal(
    `${basename(path)} was saved by a newer Trackside (format ${format}; this one reads up to ${FORMAT}). Update Trackside to open it.`,
  );
}

/** Judges the file by its header, before SQLite gets a chance to write to it. */
export function checkHeader(path: string, name: string = basename(path)): void {
  const header = headerOf(path);
  if (header.length < 100 || !isDatabase(path)) {
    throw new Refusal(`${name} is not a Trackside workspace. A railML file must be imported first.`);
  }
  if (header.readUInt32BE(68) !== APPLICATION_ID)
    throw new Refusal(`${name} is another program’s database, not a Trackside workspace.`);
  refuseNewer(name, header.readUInt32BE(60));
}

export function rebuildIndex(db: Connection): void {
  const [dialect, { bytes }] = [requireMeta(db, 'dialect'), requireMeta(db, 'source')];
  db.transaction('write', () => {
    const building = buildIndex(
      db,
      { size: bytes, read: sourceReader(db) },
      { encoding: dialect.encoding, warnings: [] },
      () => undefined,
    );
    while (!building.next().done);
    const store = new SqlStore(db, dialect);
    for (const key of db.values<number>('SELECT key FROM patch ORDER BY key')) store.reindex(key);
  });
}

function refreshIndex(db: Connection): void {
  if (readMeta(db, 'indexVersion') !== INDEX_VERSION) rebuildIndex(db);
}

function migrate(db: Connection): void {
  db.transaction('write', () => {
    const format = db.pragma<number>('user_version');
    db.exec(migrationsFrom(format));
    refreshIndex(db);
    if (format < 3) convertVersions(new SqlStore(db, requireMeta(db, 'dialect')));
  });
}

/** A saved copy has no write-ahead log, and on a read-only disk is read without one. */
function useLog(db: Connection): void {
  try {
    db.pragma('journal_mode = WAL');
  } catch (error) {
    if (!/^SQLITE_(READONLY|CANTOPEN)/.test(String((error as { code?: string }).code))) throw error;
  }
}

/** Opens a workspace so that every commit is on disk when it returns, and brings it up to date. */
export function openDatabase(path: string): Connection {
  checkHeader(path);
  const db = new Connection(path, { fileMustExist: true });
  try {
    const format = db.pragma<number>('user_version');
    refuseNewer(path, format);
    if (statSync(path).size <= QUICKLY_CHECKED) db.checkIntegrity();
    useLog(db);
    db.exec(`PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON;
      PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY; PRAGMA cache_size = -32000`);
    if (format < FORMAT) {
      db.run('VACUUM INTO ?', `${path}.format-${format}-${Date.now()}.bak`);
      migrate(db);
    }
    refreshIndex(db);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}
