import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { SIDE_FILES } from '../../db/file/copy.ts';
import { codeOf } from '../../db/file/errors.ts';
import { patiently, whenFree } from '../../db/file/patience.ts';
import { explained, ifPossible } from './failures.ts';

const TEMPORARY = /^(?:\..*)?\.trackside-(\d+)-[\da-f]{8}\.tmp(-wal|-shm|-journal)?$/;
/** A process on another computer may be writing to a shared folder, so only what is this old counts as abandoned. */
const ABANDONED_MS = 60_000;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** Clears away the temporary files of programs that were killed. */
function sweep(folder: string): void {
  for (const name of readdirSync(folder)) {
    const [pid, path] = [TEMPORARY.exec(name)?.[1], join(folder, name)];
    if (!pid || isRunning(Number(pid))) continue;
    ifPossible(() => {
      if (Date.now() - statSync(path).mtimeMs > ABANDONED_MS) rmSync(path);
    });
  }
}

/** A free, hidden name. It is short, as it must fit wherever the name that it will get does. */
export function temporaryIn(folder: string): string {
  // The write that follows reports what is wrong with the folder.
  ifPossible(() => sweep(folder));
  return join(folder, `.trackside-${process.pid}-${randomBytes(4).toString('hex')}.tmp`);
}

/** A rename is atomic only within one disk. */
export function temporaryBeside(path: string): string {
  return temporaryIn(dirname(path));
}

export function remove(path: string): void {
  if (existsSync(path)) patiently(() => unlinkSync(path));
}

/** Removes what is no longer needed. If that cannot be done, it stays for a later sweep. */
export function discard(path: string): void {
  ifPossible(() => remove(path));
}

/** Discards a database that nothing has open, with the files that SQLite keeps beside it. */
export function discardDatabase(path: string): void {
  for (const ending of ['', ...SIDE_FILES]) discard(path + ending);
}

function isWritable(path: string): boolean {
  return ifPossible(() => accessSync(path, constants.W_OK)) === undefined;
}

export function rename(from: string, to: string): void {
  try {
    patiently(() => renameSync(from, to));
  } catch (error) {
    // Windows denies a rename over a file that is open, as if it were protected.
    const isHeld = process.platform === 'win32' && /^(EPERM|EACCES)$/.test(codeOf(error)) && isWritable(to);
    throw isHeld ? Object.assign(error as Error, { code: 'EBUSY' }) : error;
  }
}

function sync(path: string, flags: 'r' | 'r+'): void {
  const file = whenFree(() => openSync(path, flags));
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

export async function syncAhead(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.datasync().finally(() => file.close());
}

/** Gives a finished temporary file its name, so that a crash leaves the old file or the new one. */
export function publish(temporary: string, path: string, atTheLastMoment?: () => void): void {
  sync(temporary, 'r+');
  atTheLastMoment?.();
  rename(temporary, path);
  // Windows cannot open a folder, and makes its renames durable by itself. Some disks refuse it too.
  if (process.platform !== 'win32') ifPossible(() => sync(dirname(path), 'r'));
}

export function writeAtomically(path: string, parts: Iterable<Buffer | string>): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    const target = existing ? realpathSync(path) : path;
    const name = temporaryBeside(target);
    const file = openSync(name, 'wx');
    temporary = name;
    try {
      if (existing) fchmodSync(file, existing.mode & 0o777);
      for (const part of parts) writeFileSync(file, part);
    } finally {
      closeSync(file);
    }
    publish(temporary, target);
  } catch (error) {
    if (temporary) discard(temporary);
    throw explained(error, path);
  }
}
