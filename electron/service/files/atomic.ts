import { randomBytes } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '../../../railml/refusal.ts';
import { codeOf, explained } from './failures.ts';

const TEMPORARY = /^\..*\.trackside-(\d+)-[\da-f]{8}\.tmp(-wal|-shm|-journal)?$/;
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
  try {
    for (const name of readdirSync(folder)) {
      const [pid, path] = [TEMPORARY.exec(name)?.[1], join(folder, name)];
      if (pid && !isRunning(Number(pid)) && Date.now() - statSync(path).mtimeMs > ABANDONED_MS) rmSync(path);
    }
  } catch {
    // The write that follows reports what is wrong with the folder.
  }
}

/** A hidden name beside the target: a rename is atomic only within one disk. */
export function temporaryBeside(path: string): string {
  sweep(dirname(path));
  return join(
    dirname(path),
    `.${basename(path).slice(0, 60)}.trackside-${process.pid}-${randomBytes(4).toString('hex')}.tmp`,
  );
}

/** Removes a database that nothing has open, with the files that SQLite keeps beside it. */
export function removeDatabase(path: string): void {
  for (const suffix of ['', '-wal', '-shm', '-journal']) if (existsSync(path + suffix)) rmSync(path + suffix);
}

export function sync(path: string): void {
  const isFolder = statSync(path).isDirectory();
  // Windows cannot open a folder, and makes its renames durable by itself.
  if (isFolder && process.platform === 'win32') return;
  const file = openSync(path, isFolder ? 'r' : 'r+');
  try {
    fsyncSync(file);
  } catch (error) {
    if (!isFolder) throw error;
  } finally {
    closeSync(file);
  }
}

export async function syncAhead(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.datasync().finally(() => file.close());
}

/** Gives a finished temporary file its name, so that a crash leaves the old file or the new one. */
export function publish(temporary: string, path: string): void {
  sync(temporary);
  renameSync(temporary, path);
  sync(dirname(path));
}

export function writeAtomically(path: string, parts: Iterable<Buffer | string>): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile())
      throw new Refusal(`${path} is not a file, so it cannot be written. Give a file’s name.`);
    const target = existing ? realpathSync(path) : path;
    const name = temporaryBeside(target);
    const file = openSync(name, 'wx');
    temporary = name;
    try {
      if (existing) fchmodSync(file, (existing.mode & 0o777) | 0o200);
      for (const part of parts) writeFileSync(file, part);
    } finally {
      closeSync(file);
    }
    publish(temporary, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw explained(error, path);
  }
}
