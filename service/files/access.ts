import { accessSync, closeSync, constants, openSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname } from 'node:path';
import { copyUntouched } from '../../db/file/copy.ts';
import { codeOf } from '../../db/file/errors.ts';
import { checkHeader } from '../../db/file/header.ts';
import { isReadable } from '../../db/file/open.ts';
import { whenFree } from '../../db/file/patience.ts';
import { Workspace } from '../../db/workspace.ts';
import { Refusal } from '../../railml/refusal.ts';
import { discardDatabase, temporaryIn } from './atomic.ts';
import { causeOf, explained, explaining, isFull } from './failures.ts';

// The ways to have a workspace open. Only `edit` and `work` may change its file.

/** A workspace in a temporary file, which goes when it is closed. */
export class TemporaryWorkspace extends Workspace {
  constructor(path: string, { isSound = false } = {}) {
    super(path, isSound ? 'sound scratch' : 'scratch');
  }

  override close(): void {
    super.close();
    discardDatabase(this.db.path);
  }
}

/** A temporary copy that goes by the workspace's name. It can be upgraded and checked, but takes no edits. */
class StandIn extends TemporaryWorkspace {
  readonly #original: string;

  constructor(copy: string, original: string, obstacle: string) {
    super(copy);
    [this.#original, this.obstacle] = [original, obstacle];
  }

  override get path(): string {
    return this.#original;
  }
}

function openStandIn(path: string, obstacle = 'The workspace is open for reading only.'): Workspace {
  checkHeader(path);
  const copy = temporaryIn(tmpdir());
  const subject = `a working copy in ${tmpdir()}`;
  explaining(subject, () => writeFileSync(copy, '', { flag: 'wx', mode: 0o600 }));
  try {
    copyUntouched(path, copy);
    return new StandIn(copy, path, obstacle);
  } catch (error) {
    discardDatabase(copy);
    throw isFull(error) ? explained(error, subject) : error;
  }
}

/** SQLite would quietly open such a file for reading, and later call it read-only whatever the cause. */
function obstacleToEditing(path: string): string | null {
  const name = basename(path);
  let subject = name;
  try {
    closeSync(whenFree(() => openSync(path, 'r+')));
    subject = `The folder of ${name}`;
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    return null;
  } catch (error) {
    const code = codeOf(error);
    if (code === 'EBUSY') return `Another program is using ${name}. Close it there, and open it again.`;
    if (!['EROFS', 'EACCES', 'EPERM'].includes(code)) throw error;
    return `${code === 'EROFS' ? `The disk of ${name}` : subject} is read-only. To edit it, work in a copy elsewhere.`;
  }
}

/** How to open a workspace for each purpose. */
export const OPENERS = {
  /** For a quick look. Other programs' edits wait until it is over. */
  read: (path: string): Workspace => (isReadable(path) ? new Workspace(path, 'read') : openStandIn(path)),
  /** For long reading, checks and trials, which are to leave no trace and hold nobody up. */
  try: (path: string): Workspace => openStandIn(path),
  /** For work that is worth doing even where nothing can be kept. */
  work(path: string): Workspace {
    const obstacle = obstacleToEditing(path);
    if (obstacle !== null) return openStandIn(path, obstacle);
    try {
      return new Workspace(path);
    } catch (error) {
      if (!isFull(error) && !codeOf(error).startsWith('SQLITE_IOERR')) throw error;
      return openStandIn(path, `It must be upgraded before it takes edits. ${causeOf(error, basename(path))}`);
    }
  },
  edit(path: string): Workspace {
    const obstacle = obstacleToEditing(path);
    if (obstacle !== null) throw new Refusal(obstacle);
    return new Workspace(path);
  },
};
export type Purpose = keyof typeof OPENERS;
