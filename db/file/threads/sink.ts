import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Parameter, Sink } from '../connection.ts';
import type { Receipt, Statement } from './writer.ts';

const STATEMENTS_PER_MESSAGE = 24;

/** Has another thread run the statements, so that reading a file and storing it go on at once. */
export class ThreadSink implements Sink {
  readonly #worker: Worker;
  readonly #exited: Promise<unknown>;
  #waiting: Statement[] = [];
  #underWay = 0;
  #failure: Error | undefined;
  #wake: () => void = () => undefined;

  constructor(path: string) {
    const bundled = join(import.meta.dirname, 'writer.cjs');
    this.#worker = new Worker(existsSync(bundled) ? bundled : join(import.meta.dirname, 'writer.ts'), {
      workerData: path,
      resourceLimits: { maxYoungGenerationSizeMb: 4 },
    });
    this.#worker.on('message', ({ failure }: Receipt) => {
      this.#underWay--;
      if (failure) this.#failure = Object.assign(new Error(failure.message), { code: failure.code });
      this.#wake();
    });
    this.#exited = once(this.#worker, 'exit').catch((error: Error) => {
      this.#failure = error;
      this.#wake();
    });
  }

  #send(): void {
    this.#underWay++;
    this.#worker.postMessage(this.#waiting);
    this.#waiting = [];
  }

  run(sql: string, ...parameters: Parameter[]): void {
    this.runWith(sql, parameters);
  }

  runWith(sql: string, parameters: Parameter[]): void {
    if (this.#waiting.push([sql, parameters]) >= STATEMENTS_PER_MESSAGE) this.#send();
  }

  exec(sql: string): void {
    this.#waiting.push([sql]);
    this.#send();
  }

  verify(): Promise<void> {
    this.#waiting.push('verify');
    this.#send();
    return this.catchUp(0);
  }

  /** Waits until the thread is no more than so many messages behind, and throws what it has run into. */
  async catchUp(behind: number): Promise<void> {
    while (this.#underWay > behind && !this.#failure) await new Promise<void>((resolve) => (this.#wake = resolve));
    if (this.#failure) throw this.#failure;
  }

  async close(): Promise<void> {
    this.#worker.postMessage('close');
    await this.#exited;
  }
}
