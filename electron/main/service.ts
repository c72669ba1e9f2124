import { join } from 'node:path';
import { utilityProcess, type UtilityProcess } from 'electron';
import type { Caller, Reply } from '../../service/api/types.ts';
import type { Answer, Request } from '../../service/process.ts';

const STOPPED: Reply<never> = {
  ok: false,
  failure: {
    message: 'Trackside’s background process stopped before it answered. Your saved edits are safe. Try again.',
  },
};

/** The service in its own process. If that dies, the next call starts another on the same workspace. */
export class ServiceProcess {
  readonly #dataFolder: string;
  readonly #waiting = new Map<number, (reply: Reply<unknown>) => void>();
  #child: UtilityProcess | undefined;
  #ready: Promise<unknown> = Promise.resolve();
  #workspace: string | null = null;
  #nextId = 0;

  constructor(dataFolder: string) {
    this.#dataFolder = dataFolder;
  }

  #start(): void {
    const folder = import.meta.dirname;
    const child = utilityProcess.fork(
      join(folder, 'service.cjs'),
      [this.#dataFolder, join(folder, 'sample-line.xml')],
      {
        serviceName: 'Trackside service',
      },
    );
    child.on('message', ({ id, reply, workspace }: Answer) => {
      this.#workspace = workspace;
      this.#waiting.get(id)?.(reply);
      this.#waiting.delete(id);
    });
    // Unheard, this would be thrown in the main process. An exit always follows it.
    child.on('error', (type, location) => console.error(`The service stopped: ${type} in ${location}`));
    child.on('exit', () => {
      this.#child = undefined;
      for (const answer of this.#waiting.values()) answer(STOPPED);
      this.#waiting.clear();
    });
    this.#child = child;
    if (this.#workspace !== null) this.#ready = this.#send('host', 'open', { path: this.#workspace });
  }

  #send(caller: Caller, name: unknown, args: unknown): Promise<Reply<unknown>> {
    const child = this.#child;
    if (!child) return Promise.resolve(STOPPED);
    const request: Request = { id: this.#nextId++, caller, name, args };
    return new Promise((resolve) => {
      this.#waiting.set(request.id, resolve);
      child.postMessage(request);
    });
  }

  async call(caller: Caller, name: unknown, args: unknown): Promise<Reply<unknown>> {
    if (!this.#child) this.#start();
    await this.#ready;
    return this.#send(caller, name, args);
  }

  /** Waits for the calls under way, and for the workspace to close. */
  async stop(): Promise<void> {
    await this.#ready;
    const child = this.#child;
    if (!child) return;
    // Not events.once, which rejects on an error and would keep the app from ending.
    const exited = new Promise((resolve) => child.once('exit', resolve));
    child.postMessage('quit');
    await exited;
  }
}
