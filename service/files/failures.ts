import { basename } from 'node:path';
import { codeOf } from '../../db/file/errors.ts';
import { Refusal } from '../../railml/refusal.ts';
import { illegalName } from './names.ts';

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

const FULL = /^(ENOSPC|EDQUOT|SQLITE_FULL|SQLITE_IOERR_SHMSIZE)/;

const CAUSES: [RegExp, (subject: string) => string][] = [
  [FULL, (it) => `The disk is full, so ${it} could not be written. Free some space and try again.`],
  [/^(EFBIG)/, (it) => `The disk does not take a file as large as ${it}.`],
  [/^SQLITE_READONLY_DBMOVED/, (it) => `Cannot write to ${it}, as it has been moved or deleted.`],
  [
    /^(EROFS|SQLITE_READONLY)/,
    (it) => `The folder or disk is read-only, so ${it} could not be written. Choose another place.`,
  ],
  [
    /^(EACCES|EPERM)/,
    (it) => `Permission for ${it} was denied. Check that it is not read-only or open in another program.`,
  ],
  [/^(EBUSY|SQLITE_IOERR_DELETE$)/, (it) => `Another program is using ${it}. Close it there and try again.`],
  [/^(ENOENT|ENOTDIR)/, (it) => `Cannot find ${it}, or the folder it should be in.`],
  [/^EEXIST/, (it) => `Cannot write ${it}, as a file of that name is in the way.`],
  [/^ENAMETOOLONG/, (it) => `The name of ${it} is too long for its disk. Choose a shorter one.`],
  [/^(EINVAL|EILSEQ)/, (it) => `The disk does not allow the name of ${it}. Choose a plainer one.`],
  [/^EISDIR/, (it) => `Expected a file, but ${it} is a folder.`],
  [/^SQLITE_(BUSY|LOCKED)/, (it) => `Another program is using ${it}. Try again when it has finished.`],
  [/^SQLITE_CANTOPEN/, (it) => `Cannot open ${it}. Check that its folder exists and can be written to.`],
  [
    /^(EIO|ENODEV|ENXIO|SQLITE_IOERR)/,
    (it) => `The disk failed on ${it}. Check that it is still connected and has space.`,
  ],
];

export function isFull(error: unknown): boolean {
  return FULL.test(codeOf(error));
}

export function isDamage(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

/** Turns an error of the disk or of SQLite into a refusal that names the file. Others pass unchanged. */
export function explained(error: unknown, path?: string): unknown {
  const cause = CAUSES.find(([pattern]) => pattern.test(codeOf(error)))?.[1];
  const named = path ?? (error instanceof Error && 'path' in error ? basename(String(error.path)) : 'the workspace');
  // Windows says of an illegal name that it is not found.
  const fault = codeOf(error) === 'ENOENT' && path !== undefined ? illegalName(path) : undefined;
  return cause ? new Refusal(fault ?? cause(named)) : error;
}

export function explaining<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explained(error, path);
  }
}

export function toFailure(thrown: unknown): Failure {
  const error = explained(thrown);
  if (error instanceof Damaged) return { message: error.message, damage: { hasBackup: error.hasBackup } };
  if (error instanceof Refusal) return { message: error.message, field: error.field };
  const cause = causeOf(error);
  if (isDamage(error)) return { message: cause };
  return { message: `Trackside ran into a fault of its own, and changed nothing: ${cause}`, unexpected: true };
}

/** For bookkeeping and tidying up, which must not turn finished work into a failure. Returns why it failed, if it did. */
export function ifPossible(work: () => void): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return causeOf(error);
  }
}

/** An error in the user's words, without a claim that nothing was changed. */
export function causeOf(error: unknown, path?: string): string {
  const known = explained(error, path);
  if (isDamage(known)) return 'The workspace is damaged.';
  return known instanceof Error ? known.message : String(known);
}
