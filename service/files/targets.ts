import { existsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { SIDE_FILES } from '../../db/file/copy.ts';
import { isDatabase } from '../../db/file/header.ts';
import { Refusal } from '../../railml/refusal.ts';
import { remove, rename } from './atomic.ts';
import { BACKUPS_ENDING, disownBackups } from './backups.ts';
import { explained } from './failures.ts';
import { FILE_TYPES, kindByNameToo, type FileType } from './file-types.ts';
import { illegalName } from './names.ts';
import { realPath } from './paths.ts';

const WRITABLE = 0o222;

/** The database that has this file or folder beside it, under its own name and one of these endings. */
function ownerOf(path: string, endings: string[]): string | undefined {
  const ending = endings.find((each) => path.toLowerCase().endsWith(each));
  const owner = ending && path.slice(0, -ending.length);
  return owner && statSync(owner, { throwIfNoEntry: false })?.isFile() && isDatabase(owner) ? owner : undefined;
}

/** Refuses a name that no file can have, or that a workspace needs for itself. */
export function checkNewName(path: string): void {
  const fault = illegalName(path);
  if (fault) throw new Refusal(fault);
  const real = realPath(path);
  const owner = ownerOf(real, [...SIDE_FILES, BACKUPS_ENDING]) ?? ownerOf(dirname(real), [BACKUPS_ENDING]);
  if (owner) throw new Refusal(`${path} belongs to the workspace ${basename(owner)}. Choose another name.`);
}

/** A slip in a name must destroy nothing, so a file is only ever replaced by one of its own kind. */
export function checkTarget(path: string, kind: FileType): void {
  try {
    checkNewName(path);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile())
      throw new Refusal(`${path} is not a file, so it cannot be written. Give a file’s name.`);
    const existing = (stats && kindByNameToo(path)) ?? kind;
    if (existing !== kind)
      throw new Refusal(
        `${path} is ${FILE_TYPES[existing]}, and is not overwritten with ${FILE_TYPES[kind]}. Choose another name.`,
      );
    // A rename would go through all the same.
    if (stats && !(stats.mode & WRITABLE))
      throw new Refusal(`${path} is marked read-only, and is not overwritten. Choose another name.`);
  } catch (error) {
    throw explained(error, path);
  }
}

/**
 * Sets aside what an earlier workspace of this name has left. Its backups must not pass for the new one's, and its log,
 * which may hold its last edits, would be played back into the new one.
 */
export function setAsideLeftovers(path: string): void {
  const aside = `${path}.left-${Date.now()}`;
  for (const ending of SIDE_FILES.filter((each) => existsSync(path + each))) {
    if (ending === '-shm' || statSync(path + ending).size === 0) remove(path + ending);
    else rename(path + ending, aside + ending);
  }
  disownBackups(path);
}
