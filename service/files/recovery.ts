import { copyFileSync, existsSync } from 'node:fs';
import { basename } from 'node:path';
import { SIDE_FILES } from '../../db/file/copy.ts';
import { isDatabase } from '../../db/file/header.ts';
import { checkFile } from '../../db/file/integrity.ts';
import { whenFree } from '../../db/file/patience.ts';
import { verify } from '../../db/file/verify.ts';
import type { Workspace } from '../../db/workspace.ts';
import { OPENERS, type Purpose } from './access.ts';
import { discardDatabase, publish, rename, temporaryBeside } from './atomic.ts';
import { backupPath, backupsOf, type Backup } from './backups.ts';
import { Damaged, explained, explaining, isDamage } from './failures.ts';
import { behindLink } from './paths.ts';

export function damagedWorkspace(path: string): Damaged {
  const [latest] = backupsOf(path);
  const offer = latest
    ? `Its latest backup is from ${new Date(latest.at).toLocaleString('en-GB')}.`
    : 'It has no backup.';
  return new Damaged(`${basename(path)} is damaged. ${offer}`, path, latest !== undefined);
}

/** Only its backups tell a workspace whose first bytes are gone from any other file. */
function hasLostHeader(path: string): boolean {
  return !isDatabase(path) && backupsOf(path).length > 0;
}

export function openWorkspaceAt(path: string, purpose: Purpose = 'work'): Workspace {
  try {
    if (hasLostHeader(path)) throw damagedWorkspace(path);
    return OPENERS[purpose](path);
  } catch (error) {
    throw isDamage(error) ? damagedWorkspace(path) : explained(error, path);
  }
}

/** Returns the name under which a damaged workspace is kept. */
export function setAside(given: string): string {
  const path = behindLink(given);
  const aside = `${path}.damaged-${Date.now()}`;
  for (const ending of ['', ...SIDE_FILES]) if (existsSync(path + ending)) rename(path + ending, aside + ending);
  return basename(aside);
}

export interface Recovered {
  backup: Backup;
  keptAs: string;
}

/** Puts the latest good backup in a damaged workspace's place, if there is one. The damaged file is kept beside it. */
export async function recover(given: string): Promise<Recovered | undefined> {
  const path = behindLink(given);
  for (const backup of backupsOf(given)) {
    const [original, temporary] = [backupPath(given, backup.name), temporaryBeside(path)];
    try {
      explaining(`a copy of the backup ${backup.name}`, () => whenFree(() => copyFileSync(original, temporary)));
      await checkFile(temporary);
      const keptAs = setAside(path);
      publish(temporary, path);
      return { backup, keptAs };
    } catch (error) {
      if (!isDamage(error)) throw explained(error, path);
    } finally {
      discardDatabase(temporary);
    }
  }
  return undefined;
}

export function isDamaged(path: string): boolean {
  let workspace: Workspace | undefined;
  try {
    workspace = openWorkspaceAt(path, 'read');
    verify(workspace.db);
    return false;
  } catch (error) {
    if (error instanceof Damaged || isDamage(error)) return true;
    throw error;
  } finally {
    workspace?.close();
  }
}
