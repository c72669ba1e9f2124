import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '../../../railml/refusal.ts';
import { explained } from './failures.ts';

/** A hidden name beside the target: a rename is atomic only within one disk. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 100)}.${randomBytes(4).toString('hex')}.tmp`);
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
