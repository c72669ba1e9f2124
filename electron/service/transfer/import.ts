import { existsSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createWorkspace, type Progress, type SourceFile } from '../../../db/create.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { publish, removeDatabase, syncAhead, temporaryBeside } from '../files/atomic.ts';
import { disownBackups } from '../files/backups.ts';
import { explained } from '../files/failures.ts';

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const PAUSE_EVERY_MS = 30;

/** Runs long work in slices, so that progress is reported and Cancel is heard. */
async function runWatched(work: AsyncIterable<Progress>, { signal, onProgress }: Watch): Promise<void> {
  let paused = 0;
  for await (const progress of work) {
    if (performance.now() - paused < PAUSE_EVERY_MS) continue;
    onProgress?.(progress);
    await nextTurn();
    if (signal?.aborted) throw new Refusal('Cancelled. Nothing was changed.');
    paused = performance.now();
  }
}

/** Imports a file into a new database, which the caller clears away if this fails. */
export async function buildWorkspace(source: SourceFile, path: string, watch: Watch): Promise<void> {
  try {
    writeFileSync(path, '', { flag: 'wx' });
    await runWatched(createWorkspace(path, source), watch);
  } catch (error) {
    if (error instanceof Refusal && error.message.startsWith('The file'))
      throw new Refusal(`${source.name}: ${error.message}`);
    throw error;
  }
}

/** Makes a new workspace. It gets its name only once it is whole, so a failure leaves nothing behind. */
export async function importSource(source: SourceFile, path: string, watch: Watch = {}): Promise<void> {
  const refuseExisting = (): void => {
    if (existsSync(path))
      throw new Refusal(`${path} already exists, and an import never overwrites. Choose another name.`);
  };
  refuseExisting();
  const temporary = temporaryBeside(path);
  let syncing: Promise<void> | undefined;
  // What is written by then goes to the disk meanwhile, which leaves little for the sync at the end.
  const onProgress = (progress: Progress): void => {
    if (progress.done > 0.8) {
      syncing ??= syncAhead(temporary);
      // A failure is thrown below, once the import has stopped writing.
      syncing.catch(() => undefined);
    }
    watch.onProgress?.(progress);
  };
  try {
    await buildWorkspace(source, temporary, { ...watch, onProgress }).finally(() => syncing);
    refuseExisting();
    // A log left by a deleted workspace of this name would be replayed into the new one.
    removeDatabase(path);
    disownBackups(path);
    publish(temporary, path);
  } catch (error) {
    throw explained(error, path);
  } finally {
    removeDatabase(temporary);
  }
}
