import { existsSync } from 'node:fs';
import { readMeta, requireMeta, writeMeta, type Crossing } from '../../db/file/meta.ts';
import { rememberWhatLeft } from '../../db/history/crossing.ts';
import { stepToRedo, stepToUndo } from '../../db/history/journal.ts';
import { hasSnapshot, keepSnapshot, unpackSnapshot } from '../../db/history/snapshots.ts';
import { carryOverDay } from '../../db/site/carry-over.ts';
import type { Workspace } from '../../db/workspace.ts';
import { findNode } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { TemporaryWorkspace } from '../files/access.ts';
import { discard, discardDatabase, temporaryBeside } from '../files/atomic.ts';
import { backupPath, checkBackupName, withBackup, type Occasion } from '../files/backups.ts';
import { explained } from '../files/failures.ts';
import { stopIfCancelled } from '../import-export/import.ts';
import { openCopy } from '../import-export/temporary.ts';

// Putting another state in the workspace's place: a newer source, a backup, or the other side of an update.

/** Makes `next` the workspace, unless that is no longer at `revision`, and leaves a way back for undo. */
export async function goOnIn(
  workspace: Workspace,
  next: Workspace,
  { label, revision, occasion, signal }: { label: string; revision: number; occasion: Occasion; signal?: AbortSignal },
): Promise<void> {
  const scratch = temporaryBeside(workspace.path);
  const keeping = keepSnapshot(workspace.db, next.db, scratch);
  // Its failure is thrown below, once the backup is made.
  const kept = keeping.catch(() => undefined);
  try {
    await withBackup(workspace.db, occasion, async (backup) => {
      writeMeta(next.db, 'earlier', { label, backup, snapshot: await keeping, afterStep: 0 });
      stopIfCancelled(signal);
      workspace.replaceBy(next, revision);
    });
  } catch (error) {
    throw explained(error, workspace.path);
  } finally {
    await kept;
    discardDatabase(scratch);
  }
}

/** Going back takes nothing away that is being typed. Between two sources, an asset is known by its id. */
function keepTheDay(workspace: Workspace, other: Workspace): void {
  const isOneSource = requireMeta(workspace.db, 'source').sha256 === requireMeta(other.db, 'source').sha256;
  workspace.read((model) =>
    other.writeQuietly((store) =>
      carryOverDay(model.db, store.db, (key) => {
        const [node, there] = [model.node(key), store.node(key)];
        if (isOneSource && node && there?.id === node.id) return key;
        return node && findNode(store, node.id, node.tag)?.key;
      }),
    ),
  );
}

/** What is replaced is backed up first, and `prepare` is told that backup's name. */
async function replaceBy(
  workspace: Workspace,
  revision: number,
  open: () => Promise<Workspace>,
  occasion: Occasion,
  prepare?: (other: Workspace, replaced: string) => void,
): Promise<void> {
  workspace.checkWritable();
  const other = await open();
  try {
    await withBackup(workspace.db, occasion, (replaced) => {
      prepare?.(other, replaced);
      keepTheDay(workspace, other);
      workspace.replaceBy(other, revision);
    });
  } finally {
    other.close();
  }
}

export async function restoreBackup(workspace: Workspace, name: string): Promise<void> {
  checkBackupName(workspace.path, name);
  const open = (): Promise<Workspace> => openCopy(backupPath(workspace.path, name), workspace.path);
  await replaceBy(workspace, requireMeta(workspace.db, 'revision'), open, 'before-restore');
}

/** The backup is quicker, as it has its index. The snapshot serves where that is gone, damaged or held. */
async function openOtherSide({ db, path }: Workspace, { backup, snapshot = '' }: Crossing): Promise<Workspace> {
  try {
    return await openCopy(backupPath(path, backup), path);
  } catch (error) {
    if (!(error instanceof Refusal) || !hasSnapshot(db, snapshot)) throw error;
  }
  const temporary = temporaryBeside(path);
  try {
    await unpackSnapshot(db, snapshot, temporary);
    return new TemporaryWorkspace(temporary);
  } catch (error) {
    discardDatabase(temporary);
    throw explained(error, path);
  }
}

/** A newer source starts a new journal. Undoing past its start goes back to the workspace from before it. */
export function crossing({ db }: Pick<Workspace, 'db'>, way: 'undo' | 'redo'): Crossing | undefined {
  const link = way === 'undo' ? !stepToUndo(db) && readMeta(db, 'earlier') : readMeta(db, 'later');
  const isNext = link && (way === 'undo' || link.afterStep === (stepToUndo(db)?.seq ?? 0));
  return isNext && (hasSnapshot(db, link.snapshot) || existsSync(backupPath(db.path, link.backup))) ? link : undefined;
}

export function nextLabel(workspace: Pick<Workspace, 'db'>, way: 'undo' | 'redo'): string | null {
  return (crossing(workspace, way) ?? (way === 'undo' ? stepToUndo : stepToRedo)(workspace.db))?.label ?? null;
}

async function cross(
  workspace: Workspace,
  way: 'undo' | 'redo',
  link: Crossing,
  revision: number,
  signal?: AbortSignal,
): Promise<void> {
  const { label } = link;
  const occasion = way === 'undo' ? 'before-undo' : 'before-update';
  const open = (): Promise<Workspace> => openOtherSide(workspace, link);
  await replaceBy(workspace, revision, open, occasion, (other, backup) => {
    stopIfCancelled(signal);
    const signature = { who: '', at: new Date().toISOString(), label: `Undo: ${label}` };
    other.write((store) => workspace.read((model) => rememberWhatLeft(model, store, signature)));
    const back = { label, backup, afterStep: stepToUndo(other.db)?.seq ?? 0 };
    if (way === 'undo') writeMeta(other.db, 'later', back);
    else writeMeta(other.db, 'earlier', { ...readMeta(other.db, 'earlier'), ...back });
  });
  // It is the workspace now, and must not crowd out a backup that is still the only way back.
  discard(backupPath(workspace.path, link.backup));
}

export function travel(
  workspace: Workspace,
  way: 'undo' | 'redo',
  signal?: AbortSignal,
): { label: string } | Promise<{ label: string }> {
  // Read together, so that another program's edit in between is not undone with the update.
  const [link, revision] = workspace.read(({ db }) => [crossing(workspace, way), requireMeta(db, 'revision')] as const);
  return link ? cross(workspace, way, link, revision, signal).then(() => ({ label: link.label })) : workspace[way]();
}
