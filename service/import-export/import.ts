import { existsSync, writeFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { createWorkspace, type Progress, type SourceFile } from '../../db/file/create.ts';
import { Workspace } from '../../db/workspace.ts';
import { Refusal } from '../../railml/refusal.ts';
import { discardDatabase, publish, syncAhead, temporaryBeside } from '../files/atomic.ts';
import { explained } from '../files/failures.ts';
import { checkNewName, setAsideLeftovers } from '../files/targets.ts';
import { summaryOf, type Summary } from '../views/summary.ts';

export interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const PAUSE_EVERY_MS = 30;

export function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new Refusal('Cancelled. Nothing was changed.');
}

/** Runs long work in slices, so that progress is reported and Cancel is heard. */
async function runWatched(work: AsyncIterable<Progress>, { signal, onProgress }: Watch): Promise<void> {
  let paused = 0;
  for await (const progress of work) {
    if (performance.now() - paused < PAUSE_EVERY_MS) continue;
    onProgress?.(progress);
    await nextTurn();
    stopIfCancelled(signal);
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

type Rename = (temporary: string) => string;

function refuseExisting(path: string): void {
  if (existsSync(path))
    throw new Refusal(`${path} already exists, and an import never overwrites. Choose another name.`);
}

/**
 * Makes a new workspace, and returns what `fill` does. It gets its name only once it is whole, so a failure leaves
 * nothing behind. `rename` may then choose another name in the same folder.
 */
export async function makeWorkspace<T>(
  path: string,
  fill: (temporary: string) => T | Promise<T>,
  rename: Rename = () => path,
): Promise<T> {
  const temporary = temporaryBeside(path);
  try {
    checkNewName(path);
    refuseExisting(path);
    const result = await fill(temporary);
    const name = rename(temporary);
    refuseExisting(name);
    setAsideLeftovers(name);
    publish(temporary, name);
    return result;
  } catch (error) {
    throw explained(error, path);
  } finally {
    discardDatabase(temporary);
  }
}

/** Imports a file into a new workspace, and returns what it has found. */
export function importSource(source: SourceFile, path: string, watch: Watch = {}, rename?: Rename): Promise<Summary> {
  const fill = async (temporary: string): Promise<Summary> => {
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
    await buildWorkspace(source, temporary, { ...watch, onProgress }).finally(() => syncing);
    return summaryAt(temporary);
  };
  return makeWorkspace(path, fill, rename);
}

function summaryAt(path: string): Summary {
  const workspace = new Workspace(path, 'read');
  try {
    return workspace.read(summaryOf);
  } finally {
    workspace.close();
  }
}
