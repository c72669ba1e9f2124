import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from '../../../db/connection.ts';
import { checkFile } from '../../../db/integrity.ts';
import { publish, removeDatabase, temporaryBeside } from './atomic.ts';
import { explained, isDamage } from './failures.ts';

const KEPT = { routine: 5, 'before-update': 3, 'before-merge': 3, 'before-restore': 3, 'before-undo': 10 };
export type Occasion = keyof typeof KEPT;

export interface Backup {
  name: string;
  occasion: Occasion;
  at: string;
}

const ROUTINE_EVERY_MS = 10 * 60_000;
const NAME = /^(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d\.\d{3})Z-([a-z-]+)\.trackside$/;

function folderOf(workspace: string): string {
  return `${workspace}.backups`;
}

export function backupPath(workspace: string, name: string): string {
  return join(folderOf(workspace), name);
}

/** Newest first. */
export function backupsOf(workspace: string): Backup[] {
  const names = existsSync(folderOf(workspace)) ? readdirSync(folderOf(workspace)) : [];
  return names
    .sort()
    .reverse()
    .flatMap((name) => {
      const [, day, hours, minutes, seconds, occasion = ''] = NAME.exec(name) ?? [];
      return occasion in KEPT
        ? { name, occasion: occasion as Occasion, at: `${day}T${hours}:${minutes}:${seconds}Z` }
        : [];
    });
}

/** Copies a workspace into the folder beside it, and returns the copy's name. A routine copy is checked, so that damage never displaces a good one. */
export async function makeBackup(db: Connection, occasion: Occasion): Promise<string> {
  const name = `${new Date().toISOString().replaceAll(':', '-')}-${occasion}.trackside`;
  const path = backupPath(db.path, name);
  let temporary: string | undefined;
  try {
    mkdirSync(folderOf(db.path), { recursive: true });
    temporary = temporaryBeside(path);
    await db.copyTo(temporary);
    if (occasion === 'routine') await checkFile(temporary);
    publish(temporary, path);
  } catch (error) {
    throw explained(error, `the backup in ${folderOf(db.path)}`);
  } finally {
    if (temporary) removeDatabase(temporary);
  }
  for (const old of backupsOf(db.path)
    .filter((each) => each.occasion === occasion)
    .slice(KEPT[occasion])) {
    rmSync(backupPath(db.path, old.name), { force: true });
  }
  return name;
}

/** For after a write. It never fails for a full disk, which the next edit would report, but it does report damage. */
export async function backUpIfDue(db: Connection): Promise<void> {
  const latest = backupsOf(db.path).find(({ occasion }) => occasion === 'routine');
  if (latest && Math.abs(Date.now() - Date.parse(latest.at)) < ROUTINE_EVERY_MS) return;
  try {
    await makeBackup(db, 'routine');
  } catch (error) {
    if (isDamage(error)) throw error;
  }
}

/** The backups of a deleted workspace are kept, but must not pass for those of a new one of its name. */
export function disownBackups(workspace: string): void {
  if (existsSync(folderOf(workspace))) renameSync(folderOf(workspace), `${folderOf(workspace)}-${Date.now()}`);
}
