import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from '../../../db/connection.ts';
import { publish, removeDatabase, temporaryBeside } from './atomic.ts';
import { explained } from './failures.ts';

const KEPT = { routine: 3, 'before-update': 3, 'before-merge': 3, 'before-restore': 3 };
export type Occasion = keyof typeof KEPT;

export interface Backup {
  name: string;
  occasion: Occasion;
  at: string;
}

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

/** Copies a workspace into the folder beside it, and returns the copy's name. `vet` may refuse the copy. */
export async function makeBackup(
  db: Connection,
  occasion: Occasion,
  vet?: (path: string) => Promise<void>,
): Promise<string> {
  const name = `${new Date().toISOString().replaceAll(':', '-')}-${occasion}.trackside`;
  const path = backupPath(db.path, name);
  let temporary: string | undefined;
  try {
    mkdirSync(folderOf(db.path), { recursive: true });
    temporary = temporaryBeside(path);
    await db.copyTo(temporary);
    await vet?.(temporary);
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
