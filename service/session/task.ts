import type { Progress } from '../../db/file/create.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Watch } from '../import-export/import.ts';

/** The one long task that a window may be running, with its progress and its Cancel. */
export class Task {
  #running: { controller: AbortController; progress: Progress } | undefined;

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  get progress(): Progress | null {
    return this.#running?.progress ?? null;
  }

  cancel(): void {
    this.#running?.controller.abort();
  }

  async run<T>(work: (watch: Watch) => Promise<T>, stage = 'Reading the file'): Promise<T> {
    if (this.#running) throw new Refusal('Another file is still being read. Wait for it, or cancel it.');
    const task = { controller: new AbortController(), progress: { stage, done: 0 } };
    this.#running = task;
    try {
      return await work({ signal: task.controller.signal, onProgress: (progress) => (task.progress = progress) });
    } finally {
      this.#running = undefined;
    }
  }
}
