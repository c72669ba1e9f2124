import { resolve } from 'node:path';
import { Refusal } from '../../railml/refusal.ts';
import type { Preferences } from '../files/preferences.ts';
import { Exchange } from '../update-and-merge/exchange.ts';
import type { Decisions } from '../update-and-merge/review.ts';
import type { CurrentWork } from './current-work.ts';
import type { GivenFile } from './opening.ts';
import type { Task } from './task.ts';

/** The update or merge that is under review. */
export class ExchangeReview {
  /** A railML file that has changed since the open workspace was made from it. */
  offered: string | undefined;
  readonly #work: CurrentWork;
  readonly #task: Task;
  readonly #preferences: Preferences;
  #pending: { exchange: Exchange; sourcePath: string | null } | undefined;

  constructor(work: CurrentWork, task: Task, preferences: Preferences) {
    [this.#work, this.#task, this.#preferences] = [work, task, preferences];
  }

  get exchange(): Exchange {
    if (!this.#pending) throw new Refusal('Choose the file again.');
    return this.#pending.exchange;
  }

  /** Reads a newer railML file or a colleague's workspace. */
  async begin(way: 'update' | 'merge', { path, uploadedAs }: GivenFile): Promise<true> {
    this.drop();
    const { workspace } = this.#work;
    workspace.checkWritable();
    const exchange = await this.#task.run((watch) => Exchange.open(way, workspace, path, watch, uploadedAs));
    this.#pending = { exchange, sourcePath: way === 'update' && uploadedAs === undefined ? resolve(path) : null };
    return true;
  }

  async commit(decisions: Decisions): ReturnType<Exchange['commit']> {
    const work = this.#work;
    const done = await this.#task.run(
      ({ signal }) => this.exchange.commit(decisions, work.who, signal),
      'Bringing it in',
    );
    work.noteSource(undefined);
    this.#preferences.noteOpened(work.workspace.path, { sourcePath: this.#pending?.sourcePath });
    this.drop();
    return done;
  }

  drop(): void {
    this.#pending?.exchange.close();
    this.#pending = undefined;
  }
}
