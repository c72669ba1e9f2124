import { existsSync, rmSync } from 'node:fs';
import { stepToRedo, stepToUndo } from '../../../db/journal.ts';
import { readMeta, requireMeta, writeMeta } from '../../../db/meta.ts';
import { replaceContent } from '../../../db/replace.ts';
import type { Workspace } from '../../../db/workspace.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { backupPath, backupsOf, makeBackup, type Occasion } from '../files/backups.ts';
import { openCopy } from './copies.ts';

/** Puts a backup in the workspace's place. What that replaces is backed up first, and `prepare` is told its name. */
export async function restoreBackup(
  workspace: Workspace,
  name: string,
  occasion: Occasion = 'before-restore',
  prepare?: (copy: Workspace, replaced: string) => void,
): Promise<void> {
  if (!backupsOf(workspace.path).some((backup) => backup.name === name))
    throw new Refusal(`The workspace has no backup called ${name}.`);
  const revision = requireMeta(workspace.db, 'revision');
  const copy = await openCopy(backupPath(workspace.path, name), workspace.path);
  try {
    const replaced = await makeBackup(workspace.db, occasion);
    prepare?.(copy, replaced);
    await replaceContent(workspace.db, copy.db, revision);
  } finally {
    copy.close();
  }
}

/** An update starts a new journal. Undoing past its start goes back to the backup from before it. */
export function crossing(
  workspace: Pick<Workspace, 'db'>,
  way: 'undo' | 'redo',
): { label: string; backup: string } | undefined {
  const { db } = workspace;
  const link = way === 'undo' ? !stepToUndo(db) && readMeta(db, 'earlier') : readMeta(db, 'later');
  const isNext = link && (way === 'undo' || link.afterStep === (stepToUndo(db)?.seq ?? 0));
  return isNext && existsSync(backupPath(db.path, link.backup)) ? link : undefined;
}

export function nextLabel(workspace: Pick<Workspace, 'db'>, way: 'undo' | 'redo'): string | null {
  return (crossing(workspace, way) ?? (way === 'undo' ? stepToUndo : stepToRedo)(workspace.db))?.label ?? null;
}

export function travel(
  workspace: Workspace,
  way: 'undo' | 'redo',
  signal?: AbortSignal,
): { label: string } | Promise<{ label: string }> {
  const link = crossing(workspace, way);
  if (!link) return workspace[way]();
  const { label, backup } = link;
  return restoreBackup(workspace, backup, way === 'undo' ? 'before-undo' : 'before-update', ({ db }, replaced) => {
    if (signal?.aborted) throw new Refusal('Cancelled. Nothing was changed.');
    writeMeta(db, way === 'undo' ? 'later' : 'earlier', {
      label,
      backup: replaced,
      afterStep: stepToUndo(db)?.seq ?? 0,
    });
  }).then(() => {
    // It is the workspace now, and must not crowd out a backup that is still the only way back.
    rmSync(backupPath(workspace.path, backup), { force: true });
    return { label };
  });
}
