import { basename } from 'node:path';
import { Refusal } from '../../../railml/refusal.ts';

/** An error as plain data, which survives the trip to another process. */
export interface Failure {
  message: string;
  /** The field to show it beside. */
  field?: string;
  /** True for a fault of Trackside's own rather than a refusal. */
  unexpected?: boolean;
  /** Set if the workspace is damaged. */
  damage?: { hasBackup: boolean };
}

export class Damaged extends Refusal {
  readonly path: string;
  readonly hasBackup: boolean;

  constructor(message: string, path: string, hasBackup: boolean) {
    super(message);
    [this.path, this.hasBackup] = [path, hasBackup];
  }
}

const CAUSES: [RegExp, (subject: string) => string][] = [
  [
    /^(ENOSPC|EDQUOT|SQLITE_FULL)/,
    (it) => `The disk is full, so ${it} could not be written. Free some space and try again.`,
  ],
  [/^(EFBIG)/, (it) => `The disk does not take a file as large as ${it}.`],
  [
    /^(EROFS|SQLITE_READONLY)/,
    (it) => `The folder or disk is read-only, so ${it} could not be written. Choose another place.`,
  ],
  [
    /^(EACCES|EPERM)/,
    (it) => `Permission for ${it} was denied. Check that it is not read-only or open in another program.`,
  ],
  [/^EBUSY/, (it) => `Another program is using ${it}. Close it there and try again.`],
  [/^(ENOENT|ENOTDIR)/, (it) => `Cannot find ${it}, or the folder it should be in.`],
  [/^EISDIR/, (it) => `Expected a file, but ${it} is a folder.`],
  [/^SQLITE_BUSY/, () => 'Another program is writing to the workspace. Try again when it has finished.'],
  [/^SQLITE_CANTOPEN/, (it) => `Cannot open ${it}. Check that its folder exists and can be written to.`],
  [
    /^(EIO|ENODEV|ENXIO|SQLITE_IOERR)/,
    (it) => `The disk failed on ${it}. Check that it is still connected and has space.`,
  ],
];

export function codeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** Turns an error of the disk or of SQLite into a refusal that names the file. Others pass unchanged. */
export function explained(error: unknown, path?: string): unknown {
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(error)))?.[1];
  const named = path ?? (error instanceof Error && 'path' in error ? basename(String(error.path)) : 'the workspace');
  return cause ? new Refusal(cause(named)) : error;
}

export function toFailure(thrown: unknown): Failure {
  const error = explained(thrown);
  if (error instanceof Damaged) return { message: error.message, damage: { hasBackup: error.hasBackup } };
  if (isDamage(error)) return { message: 'The workspace is damaged.' };
  if (error instanceof Refusal) return { message: error.message, field: error.field };
  const cause = error instanceof Error ? error.message : String(error);
  return { message: `Trackside ran into a fault of its own, and changed nothing: ${cause}`, unexpected: true };
}

/** For bookkeeping that must not stand in the way of saving work from a full or read-only disk. */
export function ifWritable(write: () => void): void {
  try {
    write();
  } catch (error) {
    if (!(explained(error) instanceof Refusal)) throw error;
  }
}
