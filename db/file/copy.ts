import { chmodSync, copyFileSync, existsSync, realpathSync } from 'node:fs';
import { Connection } from './connection.ts';
import { codeOf } from './errors.ts';
import { headerOf } from './header.ts';
import { whenFree } from './patience.ts';

/** The endings of the files that SQLite may keep beside a database. */
export const SIDE_FILES = ['-journal', '-wal', '-shm'];

/** Whether a reader has failed because it would have to write: to take back what a crash cut short, or to use a log. */
export function needsWriting(error: unknown): boolean {
  return /^SQLITE_(READONLY|CANTOPEN|IOERR_SHM)/.test(codeOf(error));
}

function copyFiles(path: string, target: string, endings: string[]): void {
  for (const ending of ['', ...endings.filter((each) => existsSync(path + each))]) {
    whenFree(() => copyFileSync(path + ending, target + ending));
    chmodSync(target + ending, 0o600);
  }
}

/**
 * Opens a database to read it. Where a crash has cut a write short, SQLite is let take that back, as until then the file
 * alone is torn. Nothing else that a reader does changes it.
 */
export function openToRead(path: string): Connection {
  return new Connection(path, { fileMustExist: true, readonly: !existsSync(`${realpathSync(path)}-journal`) });
}

function withReadLock(path: string, work: () => void): void {
  const db = openToRead(path);
  try {
    db.transaction('read', () => {
      db.pragma('schema_version');
      work();
    });
  } finally {
    db.close();
  }
}

/**
 * Copies a database as it is at one moment, and neither changes it nor puts a file beside it. A log, or an unfinished
 * write on a read-only disk, is copied too, for SQLite to settle when the copy is opened.
 */
export function copyUntouched(given: string, target: string): void {
  const path = realpathSync(given);
  // SQLite would make this file, and without it no program has the log open.
  if (headerOf(path)?.usesLog && !existsSync(`${path}-shm`)) return copyFiles(path, target, ['-wal']);
  try {
    withReadLock(path, () => copyFiles(path, target, ['-wal']));
  } catch (error) {
    if (!needsWriting(error)) throw error;
    copyFiles(path, target, ['-wal', '-journal']);
  }
}
