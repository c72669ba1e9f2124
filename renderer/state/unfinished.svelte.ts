import type { Unfinished } from '../../service/api/types.ts';
import { call, messageOf } from '../backend/client.svelte.ts';

type Request = () => Promise<Unfinished[]>;

/** What is typed and is neither a record nor an edit yet, as the workspace keeps it. */
class UnfinishedWork {
  all: Unfinished[] = $state.raw([]);
  /** Why the latest could not be kept, if it could not. */
  failure: string | null = $state(null);
  /** By what they keep. One goes at a time, and a later one takes the place of one that has not gone yet. */
  readonly #waiting = new Map<string, Request>();
  #sending: Promise<void> | undefined;

  readonly #recorded = $derived(this.all.filter((each) => each.type === 'record'));

  recordOn(key: number): Extract<Unfinished, { type: 'record' }> | undefined {
    return this.#recorded.find(({ asset }) => asset?.key === key);
  }

  /** For a record that has been saved, so that its dialog need not wait for the next list. */
  forgetRecordOn(key: number): void {
    const saved = this.recordOn(key);
    this.all = this.all.filter((each) => each !== saved);
  }

  isOn(key: number): boolean {
    return this.all.some(({ asset }) => asset?.key === key);
  }

  send(name: string, request: Request): Promise<void> {
    this.#waiting.set(name, request);
    return (this.#sending ??= this.#sendAll());
  }

  async #sendAll(): Promise<void> {
    for (const [name, request] of this.#waiting) {
      this.#waiting.delete(name);
      await request().then(
        (all) => ([this.all, this.failure] = [all, name === 'list' ? this.failure : null]),
        (error: unknown) => name === 'list' || (this.failure = messageOf(error)),
      );
    }
    this.#sending = undefined;
  }

  load(): Promise<void> {
    return this.send('list', () => call('unfinished', {}));
  }

  async settled(): Promise<void> {
    await this.#sending;
  }

  /** For when the window closes, and no answer will come. */
  flush(): void {
    for (const request of this.#waiting.values()) void request();
    this.#waiting.clear();
  }

  startWith(all: Unfinished[]): void {
    [this.all, this.failure] = [all, null];
  }
}

export const unfinished = new UnfinishedWork();
