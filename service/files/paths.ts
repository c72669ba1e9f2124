import { existsSync, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

/** The one spelling of a path, without links or short names, also for a file that is not there yet. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const folder = dirname(path);
    return folder === path ? resolve(path) : join(realPath(folder), basename(path));
  }
}

export function isSameFile(a: string, b: string): boolean {
  if (realPath(a) === realPath(b)) return true;
  if (!existsSync(a) || !existsSync(b)) return false;
  const [one, other] = [statSync(a, { bigint: true }), statSync(b, { bigint: true })];
  // Some network and cloud drives give every file the number 0.
  return one.ino !== 0n && one.ino === other.ino && one.dev === other.dev;
}

/** The file that a link stands for. Any other path stays as it is spelled. */
export function behindLink(path: string): string {
  return existsSync(path) && lstatSync(path).isSymbolicLink() ? realPath(path) : path;
}
