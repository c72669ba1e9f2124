import { Refusal } from '../railml/refusal.ts';
import type { Connection } from './connection.ts';
import { appendStep, markUndone, stepToRedo, stepToUndo, writesOf, type Step } from './journal.ts';
import { requireMeta, writeMeta } from './meta.ts';
import { openDatabase } from './open.ts';
import { SqlStore } from './store.ts';
import { forgetQuery } from './tables.ts';

/** What an action reports for the journal. */
export interface Outcome {
  label: string;
  subject: number | null;
}

/** An open workspace. All reading and writing goes through its transactions. */
export class Workspace {
  readonly db: Connection;
  #store: SqlStore;
  #dataVersion: number;

  constructor(path: string) {
    this.db = openDatabase(path);
    try {
      this.#dataVersion = this.db.pragma('data_version');
      this.#store = this.#newStore();
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  get path(): string {
    return this.db.path;
  }

  #newStore(): SqlStore {
    return new SqlStore(this.db, requireMeta(this.db, 'dialect'));
  }

  /** Starts afresh if another program has written since the last look. */
  #current(): SqlStore {
    const version = this.db.pragma<number>('data_version');
    if (version !== this.#dataVersion) this.#store = this.#newStore();
    this.#dataVersion = version;
    return this.#store;
  }

  read<T>(work: (model: SqlStore) => T): T {
    return this.db.transaction('read', () => work(this.#current()));
  }

  /** All of the work is on disk when this returns, or none of it. */
  write<T>(work: (store: SqlStore) => T): T {
    try {
      return this.db.transaction('write', () => {
        const result = work(this.#current());
        writeMeta(this.db, 'revision', requireMeta(this.db, 'revision') + 1);
        return result;
      });
    } catch (error) {
      this.#store.takeWrites();
      this.#store.forget();
      forgetQuery(this.db);
      throw error;
    }
  }

  /** Runs a user's action as one undo step. An action that changes nothing leaves no step. */
  act<T extends Outcome>(who: string, action: (store: SqlStore) => T): T & { changed: boolean } {
    return this.write((store) => {
      const outcome = action(store);
      const writes = store.takeWrites();
      const changed = writes.length > 0;
      if (changed)
        appendStep(
          this.db,
          { label: outcome.label, subject: outcome.subject, who, at: new Date().toISOString() },
          writes,
        );
      return { ...outcome, changed };
    });
  }

  undo(): Step {
    return this.#travel('undo');
  }

  redo(): Step {
    return this.#travel('redo');
  }

  #travel(way: 'undo' | 'redo'): Step {
    return this.write((store) => {
      const back = way === 'undo';
      const step = back ? stepToUndo(this.db) : stepToRedo(this.db);
      if (!step) throw new Refusal(`There is nothing to ${way}.`);
      const writes = writesOf(this.db, step.seq);
      for (const { key, before, after } of back ? writes.reverse() : writes) store.write(key, back ? before : after);
      store.takeWrites();
      markUndone(this.db, step.seq, back);
      return step;
    });
  }

  close(): void {
    this.db.close();
  }
}
