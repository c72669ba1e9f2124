import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../railml/refusal.ts';
import type { Job, Result } from './thread/validator.ts';

function program(): string {
  // The loader of modules cannot read from Electron's archive, so the installers leave this one outside.
  const bundled = join(import.meta.dirname.replace(/app\.asar(?=[\\/])/, '$&.unpacked'), 'validator.mjs');
  return existsSync(bundled) ? bundled : join(import.meta.dirname, 'thread', 'validator.ts');
}

/** In Electron 25, a thread can hang as it ends if V8 is compiling for it in the background, and then keeps its memory. */
function calmOldElectron(): void {
  if (!process.versions['electron'] || parseInt(process.versions.node, 10) >= 22) return;
  for (const flag of ['concurrent-recompilation', 'concurrent-sparkplug']) setFlagsFromString(`--no-${flag}`);
}

/** Validates on another thread, which takes the bytes over, and gives all its memory back when it ends. */
export async function validateInThread(job: Job, signal?: AbortSignal): Promise<Result> {
  calmOldElectron();
  const worker = new Worker(program(), { workerData: job, transferList: [job.bytes.buffer as ArrayBuffer] });
  try {
    const ended = once(worker, 'exit').then(([code]) => Promise.reject(new Error(`its thread ended with ${code}.`)));
    const [answer] = (await Promise.race([once(worker, 'message', { signal }), ended])) as [Result | string];
    if (typeof answer === 'string') throw new Refusal(answer);
    return answer;
  } catch (error) {
    if (error instanceof Refusal || signal?.aborted) throw error;
    throw new Refusal(`libxml2 has failed, perhaps for lack of memory: ${(error as Error).message}`);
  } finally {
    // Otherwise it ends by itself.
    if (signal?.aborted) void worker.terminate();
  }
}
