import { existsSync, statSync, writeFileSync } from 'node:fs';
import { Connection } from '../../db/file/connection.ts';
import { isBusy } from '../../db/file/errors.ts';
import { checkFile } from '../../db/file/integrity.ts';
import { requireMeta, writeMeta } from '../../db/file/meta.ts';
import { hasUnseenWork, revisionAtRest } from '../../db/file/replace.ts';
import { heldVersions, markLeft, type Held } from '../../db/history/stored.ts';
import type { Workspace } from '../../db/workspace.ts';
import { Refusal } from '../../railml/refusal.ts';
import { discardDatabase, publish, temporaryBeside } from '../files/atomic.ts';
import { explained, explaining } from '../files/failures.ts';
import { behindLink, isSameFile } from '../files/paths.ts';
import { checkTarget, setAsideLeftovers } from '../files/targets.ts';
import { remember, type Written } from './remember.ts';
import { openCopy } from './temporary.ts';

function holdsSomething(path: string): boolean {
  return existsSync(path) && statSync(path).size > 0;
}

/** An earlier copy may be replaced, but not one that somebody has worked in. Returns its revision, if there is one. */
async function replaceableRevision(workspace: Workspace, path: string): Promise<number | undefined> {
  if (isSameFile(workspace.path, path)) throw new Refusal(`${path} is this workspace itself. Choose another name.`);
  checkTarget(path, 'workspace');
  if (!holdsSomething(path)) return undefined;
  const existing = await openCopy(path, workspace.db.path);
  try {
    if (hasUnseenWork(workspace.db, existing.db))
      throw new Refusal(
        `${path} holds work that this workspace lacks. Merge it first, with nothing left unfinished in it, or choose another name.`,
      );
    return requireMeta(existing.db, 'revision');
  } finally {
    existing.close();
  }
}

/** A stick is slow, and somebody may have turned to the earlier copy while the new one was being written. */
function makeWay(path: string, revision: number | undefined): void {
  const isThere = holdsSomething(path);
  const now = isThere ? explaining(path, () => revisionAtRest(path)) : undefined;
  if (now !== revision || (isThere && existsSync(`${path}-wal`)))
    throw new Refusal(`${path} is in use in another program, so it was not replaced. Choose another name.`);
  setAsideLeftovers(path);
}

/** Notes in a copy that its versions have left, and returns which those are. */
function finishCopy(path: string): Held {
  const copy = new Connection(path);
  try {
    copy.pragma('journal_mode = DELETE');
    return copy.transaction('write', () => {
      const held = heldVersions(copy);
      markLeft(copy, held);
      // The backups stay behind.
      writeMeta(copy, 'later', null);
      writeMeta(copy, 'copiedAt', new Date().toISOString());
      return held;
    });
  } finally {
    copy.close();
  }
}

/** Writes a workspace as it is at one moment, also while it is being edited. Damage never replaces a good copy. */
export async function saveCopy(workspace: Workspace, given: string): Promise<Written> {
  const path = behindLink(given);
  const revision = await replaceableRevision(workspace, path);
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, '', { flag: 'wx' });
    await workspace.db.copyTo(temporary);
    await checkFile(temporary);
    const held = finishCopy(temporary);
    publish(temporary, path, () => makeWay(path, revision));
    return remember(workspace, ({ db }) => markLeft(db, held));
  } catch (error) {
    throw explained(error, isBusy(error) ? workspace.path : path);
  } finally {
    discardDatabase(temporary);
  }
}
