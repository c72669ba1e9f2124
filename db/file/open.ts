import { rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { alignParts } from '../../railml/edits/track-parts.ts';
import { buildIndex } from '../index/build.ts';
import { markExportedWithTracks } from '../index/changes.ts';
import { INDEX_VERSION } from '../index/schema.ts';
import { convertVersions } from '../migrations/003-versions.ts';
import { FORMAT, migrationsFrom } from '../migrations/index.ts';
import { sourceReader } from '../source/chunks.ts';
import { SqlStore } from '../store.ts';
import { Connection, sqlitePath } from './connection.ts';
import { needsWriting, openToRead } from './copy.ts';
import { isBusy } from './errors.ts';
import { checkHeader, refuseNewer } from './header.ts';
import { QUICKLY_CHECKED } from './integrity.ts';
import { readMeta, requireMeta } from './meta.ts';

/**
 * `read` changes no byte. `scratch` is for a temporary file that is ours alone, and that no crash need leave whole.
 * `sound scratch` is one that has just been made or checked.
 */
export type Access = 'write' | 'read' | 'scratch' | 'sound scratch';

const COMMON = 'PRAGMA foreign_keys = ON; PRAGMA trusted_schema = OFF; PRAGMA temp_store = MEMORY';
const SETTINGS: Record<Access, string> = {
  // Changes that spilled into the file before their commit would shut readers out until then.
  write: 'PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA cache_spill = OFF',
  read: '',
  scratch: 'PRAGMA synchronous = OFF',
  'sound scratch': 'PRAGMA synchronous = OFF',
};

export function rebuildIndex(db: Connection): void {
  const [dialect, { bytes }] = [requireMeta(db, 'dialect'), requireMeta(db, 'source')];
  db.rewrite(() => {
    const building = buildIndex(
      db,
      { size: bytes, read: sourceReader(db) },
      { encoding: dialect.encoding, warnings: [] },
      () => undefined,
    );
    while (!building.next().done);
    const [store, patched] = [new SqlStore(db, dialect), db.values<number>('SELECT key FROM patch ORDER BY key')];
    store.reindex(patched);
    // Before a track's switches and buffer stops were assets, its patch alone said that they had gone.
    alignParts(store, patched);
    store.settle();
    markExportedWithTracks(db);
  });
}

function isCurrent(db: Connection): boolean {
  return db.pragma('user_version') === FORMAT && readMeta(db, 'indexVersion') === INDEX_VERSION;
}

function upgrade(db: Connection): void {
  db.rewrite(() => {
    const format = db.pragma<number>('user_version');
    db.exec(migrationsFrom(format));
    if (!isCurrent(db)) rebuildIndex(db);
    if (format < 3) convertVersions(new SqlStore(db, requireMeta(db, 'dialect')));
  });
}

/** The older format stays beside the workspace, unless the upgrade fails and the workspace is still that. */
function upgradeWithCopy(db: Connection, format: number): string {
  const copy = `${db.path}.format-${format}-${Date.now()}.bak`;
  try {
    db.run('VACUUM INTO ?', sqlitePath(copy));
    upgrade(db);
    return copy;
  } catch (error) {
    rmSync(copy, { force: true });
    throw error;
  }
}

/**
 * A write-ahead log would keep commits in a second file, which a copy lacks and which no network share or synced folder
 * keeps in step. So each commit goes into the workspace itself.
 */
function leaveLog(db: Connection): void {
  try {
    db.pragma('journal_mode = DELETE');
  } catch (error) {
    if (!isBusy(error)) throw error;
    // Another program has the log open. Until the next opening, it is emptied into the file after each commit.
    db.pragma('wal_autocheckpoint = 1');
  }
}

/** Whether a workspace can be read as it lies. One that must first be upgraded or recovered is read from a copy. */
export function isReadable(path: string): boolean {
  if (checkHeader(path).usesLog) return false;
  const db = openToRead(path);
  try {
    return isCurrent(db);
  } catch (error) {
    if (needsWriting(error)) return false;
    throw error;
  } finally {
    db.close();
  }
}

interface Opened {
  db: Connection;
  /** Where the older format is kept, if this opening has upgraded it. */
  keptAs?: string;
}

/** Opens a workspace and brings it up to date. With `write`, every commit is on disk when it returns. */
export function openDatabase(path: string, access: Access): Opened {
  checkHeader(path);
  const db = new Connection(path, { fileMustExist: true, readonly: access === 'read' });
  try {
    const format = db.pragma<number>('user_version');
    refuseNewer(basename(path), format);
    if (access !== 'sound scratch' && statSync(path).size <= QUICKLY_CHECKED) db.checkIntegrity();
    db.exec(`${COMMON}; PRAGMA cache_size = -32000; ${SETTINGS[access]}`);
    if (access === 'read') return { db };
    db.isPrivate = access !== 'write';
    leaveLog(db);
    if (format < FORMAT && access === 'write') return { db, keptAs: upgradeWithCopy(db, format) };
    if (!isCurrent(db)) upgrade(db);
    return { db };
  } catch (error) {
    db.close();
    throw error;
  }
}
