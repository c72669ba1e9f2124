import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Connection } from '../../db/file/connection.ts';
import { isBusy } from '../../db/file/errors.ts';
import { checkFile } from '../../db/file/integrity.ts';
import { Refusal } from '../../railml/refusal.ts';
import { discard, discardDatabase, publish, rename, temporaryIn } from './atomic.ts';
import { causeOf, explained, ifPossible } from './failures.ts';
import { withLocalFirst } from './folders.ts';
import { behindLink } from './paths.ts';

export const BACKUPS_ENDING = '.backups';

const KEPT = { routine: 5, 'before-update': 3, 'before-merge': 3, 'before-restore': 3, 'before-undo': 10 };
export type Occasion = keyof typeof KEPT;

export interface Backup {
  name: string;
  occasion: Occasion;
  at: string;
}

const ROUTINE_EVERY_MS = 10 * 60_000;
const NAME = /^(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d\.\d{3})Z-([a-z-]+)\.trackside$/;

/** New backups go into the first. An earlier release put them beside a link, too. */
function foldersOf(workspace: string): [string, ...string[]] {
  const file = behindLink(workspace);
  const folders = withLocalFirst(file + BACKUPS_ENDING);
  return file === workspace ? folders : [...folders, workspace + BACKUPS_ENDING];
}

export function checkBackupName(workspace: string, name: string): void {
  if (!backupsOf(workspace).some((backup) => backup.name === name))
    throw new Refusal(`The workspace has no backup called ${name}.`);
}

export function backupPath(workspace: string, name: string): string {
  const folders = foldersOf(workspace);
  return join(folders.find((folder) => existsSync(join(folder, name))) ?? folders[0], name);
}

function namesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
}

/** Newest first. */
export function backupsOf(workspace: string): Backup[] {
  const names = foldersOf(workspace).flatMap(namesIn);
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
async function makeBackup(db: Connection, occasion: Occasion): Promise<string> {
  const name = `${new Date().toISOString().replaceAll(':', '-')}-${occasion}.trackside`;
  const [folder] = foldersOf(db.path);
  const temporary = temporaryIn(folder);
  try {
    mkdirSync(folder, { recursive: true });
    await db.copyTo(temporary);
    if (occasion === 'routine') await checkFile(temporary);
    publish(temporary, join(folder, name));
  } catch (error) {
    throw explained(error, isBusy(error) ? db.path : `the backup folder ${folder}`);
  } finally {
    discardDatabase(temporary);
  }
  return name;
}

function pruneBackups(workspace: string, occasion: Occasion): void {
  ifPossible(() => {
    const alike = backupsOf(workspace).filter((each) => each.occasion === occasion);
    for (const { name } of alike.slice(KEPT[occasion])) discard(backupPath(workspace, name));
  });
}

/** Backs a workspace up and then changes it. If the change fails, that backup goes again and displaces no older one. */
export async function withBackup<T>(
  db: Connection,
  occasion: Occasion,
  change: (backup: string) => T | Promise<T>,
): Promise<T> {
  const name = await makeBackup(db, occasion);
  try {
    const result = await change(name);
    pruneBackups(db.path, occasion);
    return result;
  } catch (error) {
    discard(backupPath(db.path, name));
    throw error;
  }
}

/** For after a write, which is safe whether or not this throws. */
export async function backUpIfDue(db: Connection): Promise<void> {
  const latest = backupsOf(db.path).find(({ occasion }) => occasion === 'routine');
  if (latest && Math.abs(Date.now() - Date.parse(latest.at)) < ROUTINE_EVERY_MS) return;
  await withBackup(db, 'routine', () => undefined);
}

/** What the user is told when that throws. */
export function backupFailure(error: unknown): string {
  return `Your edits are saved, but no backup could be made. ${causeOf(error)}`;
}

export function disownBackups(workspace: string): void {
  for (const folder of foldersOf(workspace)) if (namesIn(folder).length > 0) rename(folder, `${folder}-${Date.now()}`);
}
