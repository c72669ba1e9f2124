import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../railml/refusal.ts';
import type { Job, Result } from './thread/validator.ts';

function program(): string {
  // The loader of modules cannot read from Electron's archive, so the installers leave this one outside.
  const bundled = join(import.meta.dirname.replace(/app\.asar(?=[\\/])/, '$&.unpacked'), 'validator.mjs');
  return existsSync(bundled) ? bundled : join(import.meta.dirname, 'thread', 'validator.ts');
}

/** Validates on another thread, which takes the bytes over, and gives all its memory back when it ends. */
export async function validateInThread(job: Job, signal?: AbortSignal): Promise<Result> {
  const worker = new Worker(program(), { workerData: job, transferList: [job.bytes.buffer as ArrayBuffer] });
  try {
    const [answer] = (await once(worker, 'message', { signal })) as [Result | string];
    if (typeof answer === 'string') throw new Refusal(answer);
    return answer;
  } catch (error) {
    if (error instanceof Refusal || signal?.aborted) throw error;
    throw new Refusal(`libxml2 has failed, perhaps for lack of memory: ${(error as Error).message}`);
  } finally {
    await worker.terminate();
  }
}
