import { codeOf } from './errors.ts';

const PATIENCE_MS = 4000;
const LONGEST_PAUSE_MS = 200;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** Windows gives these for a file that another program has open, and the last two also for one that is protected. */
const MAY_BE_HELD = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY', 'EPERM'];

/** Tries again for a few seconds, as a virus scanner or a sync program holds each new file for a moment. */
export function patiently<T>(work: () => T, codes: string[] = MAY_BE_HELD): T {
  const deadline = performance.now() + PATIENCE_MS;
  for (let wait = 10; ; wait = Math.min(wait * 2, LONGEST_PAUSE_MS)) {
    try {
      return work();
    } catch (error) {
      if (!codes.includes(codeOf(error)) || performance.now() > deadline) throw error;
      Atomics.wait(pause, 0, 0, wait);
    }
  }
}

/** For opening a file, where a refusal that may be a protection is one. */
export function whenFree<T>(open: () => T): T {
  return patiently(open, ['EBUSY']);
}
