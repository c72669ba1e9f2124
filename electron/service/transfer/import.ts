import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createWorkspace, type Progress, type SourceFile } from '../../../db/create.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { publish, temporaryBeside } from '../files/atomic.ts';
import { explained } from '../files/failures.ts';

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const PAUSE_EVERY_MS = 30;

/** Runs long work in slices, so that progress is reported and Cancel is heard. */
export async function runWatched(work: Iterable<Progress>, { signal, onProgress }: Watch): Promise<void> {
  let paused = 0;
  for (const progress of work) {
    if (performance.now() - paused < PAUSE_EVERY_MS) continue;
    onProgress?.(progress);
    await nextTurn();
    if (signal?.aborted) throw new Refusal('Cancelled. Nothing was changed.');
    paused = performance.now();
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
  let created = false;
  try {
    writeFileSync(temporary, '', { flag: 'wx' });
    created = true;
    await runWatched(createWorkspace(temporary, source), watch);
    refuseExisting();
    // A log left by a deleted workspace of this name would be replayed into the new one.
    for (const suffix of ['-wal', '-shm']) rmSync(path + suffix, { force: true });
    publish(temporary, path);
  } catch (error) {
    if (error instanceof Refusal && error.message.startsWith('The file'))
      throw new Refusal(`${source.name}: ${error.message}`);
    throw explained(error, path);
  } finally {
    if (created) for (const suffix of ['', '-wal', '-shm']) rmSync(temporary + suffix, { force: true });
  }
}
