import { copyFileSync, existsSync, renameSync } from 'node:fs';
import { basename } from 'node:path';
import { checkFile } from '../../../db/integrity.ts';
import { isDatabase } from '../../../db/open.ts';
import { verifiedChunks } from '../../../db/source.ts';
import { Workspace } from '../../../db/workspace.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { publish, removeDatabase, temporaryBeside } from './atomic.ts';
import { backupPath, backupsOf, type Backup } from './backups.ts';
import { Damaged, explained, isDamage } from './failures.ts';

export function damagedWorkspace(path: string): Damaged {
  const [latest] = backupsOf(path);
  const offer = latest
    ? `Its latest backup is from ${new Date(latest.at).toLocaleString('en-GB')}.`
    : 'It has no backup.';
  return new Damaged(`${basename(path)} is damaged. ${offer}`, path, latest !== undefined);
}

export function openWorkspaceAt(path: string): Workspace {
  try {
    return new Workspace(path);
  } catch (error) {
    // Only its backups tell a workspace whose first bytes are gone from any other file.
    const hasLostHeader = error instanceof Refusal && backupsOf(path).length > 0 && !isDatabase(path);
    throw isDamage(error) || hasLostHeader ? damagedWorkspace(path) : explained(error, path);
  }
}

function setAside(path: string): string {
  const aside = `${path}.damaged-${Date.now()}`;
  for (const suffix of ['', '-wal', '-shm']) if (existsSync(path + suffix)) renameSync(path + suffix, aside + suffix);
  return basename(aside);
}

/** Puts the latest good backup in a damaged workspace's place. The damaged file is kept beside it. */
export async function recover(path: string): Promise<{ backup: Backup | null; keptAs: string }> {
  for (const backup of backupsOf(path)) {
    const temporary = temporaryBeside(path);
    try {
      copyFileSync(backupPath(path, backup.name), temporary);
      await checkFile(temporary);
      const keptAs = setAside(path);
      publish(temporary, path);
      return { backup, keptAs };
    } catch (error) {
      if (!isDamage(error)) throw explained(error, path);
    } finally {
      removeDatabase(temporary);
    }
  }
  return { backup: null, keptAs: setAside(path) };
}

export async function isDamaged(path: string): Promise<boolean> {
  try {
    const workspace = openWorkspaceAt(path);
    try {
      for (const chunk of verifiedChunks(workspace.db)) void chunk;
    } finally {
      workspace.close();
    }
    await checkFile(path);
    return false;
  } catch (error) {
    if (error instanceof Damaged || isDamage(error)) return true;
    throw error;
  }
}
