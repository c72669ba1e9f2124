import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { alignParts } from '../railml/edits/track-parts.ts';
import { Refusal } from '../railml/refusal.ts';
import type { Connection } from './file/connection.ts';
import { requireMeta, writeMeta } from './file/meta.ts';
import { openDatabase, type Access } from './file/open.ts';
import { replaceContent } from './file/replace.ts';
import { keepExportedRows } from './history/exported-rows.ts';
import { appendStep, markUndone, stepToRedo, stepToUndo, writesOf, type Step } from './history/journal.ts';
import { noteEdits, noteExchange, noteTravel } from './history/steps.ts';
import { checksArePending, continueChecks, recheck } from './index/checks.ts';
import { makeRoomForSchemaFindings } from './index/schema-findings.ts';
import { forgetQuery } from './queries/tables.ts';
import { insertNote } from './site/notes.ts';
import { SqlStore } from './store.ts';

/** What an action reports for the journal. */
export interface Outcome {
  label: string;
  subject: number | null;
  /** The mark of the workbook that the action applies. */
  workbook?: string;
}

/** An open workspace. All reading and writing goes through its transactions. */
export class Workspace {
  readonly db: Connection;
  readonly olderFormatKeptAs: string | undefined;
  /** How many undo steps this program has added. */
  steps = 0;
  /** Why it takes no edits, if it does not. */
  obstacle: string | null = null;
  readonly #file: number;
  #store: SqlStore;
  #dataVersion: number;

  constructor(path: string, access: Access = 'write') {
    ({ db: this.db, keptAs: this.olderFormatKeptAs } = openDatabase(path, access));
    try {
      this.#file = statSync(path).ino;
      this.#dataVersion = this.db.pragma('data_version');
      this.#store = this.#newStore();
      makeRoomForSchemaFindings(this.db);
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  get path(): string {
    return this.db.path;
  }

  /** For a workspace that stays open: a country's tables then sort without reading the file again. */
  keepInMemory(): void {
    this.db.pragma('cache_size = -256000');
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

  /** Throws if an edit could not be kept. */
  checkWritable(): void {
    if (this.obstacle !== null) throw new Refusal(this.obstacle);
    // SQLite would go on writing into a file that has been deleted, and nobody could read it again.
    if (statSync(this.db.path, { throwIfNoEntry: false })?.ino !== this.#file) {
      throw new Refusal(
        `${basename(this.path)} has been moved, deleted or unplugged, or replaced by another file, so nothing was changed. Put it back, or save a copy now.`,
      );
    }
  }

  /** All of the work is on disk when this returns, or none of it. Readers are told to look again. */
  write<T>(work: (store: SqlStore) => T): T {
    this.checkWritable();
    return this.writeQuietly((store) => {
      const result = work(store);
      this.#announce();
      return result;
    });
  }

  #announce(): void {
    writeMeta(this.db, 'revision', requireMeta(this.db, 'revision') + 1);
  }

  /** A write that is no edit, such as of findings. */
  writeQuietly<T>(work: (store: SqlStore) => T): T {
    try {
      return this.db.transaction('write', () => {
        const store = this.#current();
        const result = work(store);
        const touched = store.takeTouched();
        keepExportedRows(this.db, touched.rows);
        recheck(store, touched);
        return result;
      });
    } catch (error) {
      this.#forget();
      throw error;
    }
  }

  #forget(): void {
    this.#store.abandon();
    forgetQuery(this.db);
  }

  /** Takes on all that `other` holds, unless this workspace is no longer at `revision`. */
  replaceBy(other: Workspace, revision: number): void {
    this.checkWritable();
    try {
      replaceContent(this.db, other.db, revision);
    } finally {
      // The next look starts afresh, as after another program's write.
      this.#dataVersion = NaN;
    }
  }

  /** Runs a user's action as one undo step. An action that changes nothing leaves no step. */
  act<T extends Outcome>(who: string, action: (store: SqlStore) => T): T & { changed: boolean } {
    return this.write((store) => {
      const outcome = action(store);
      const [writes, notes, brought] = [store.takeWrites(), store.takeNotes(), store.takeBrought()];
      if (writes.length + notes.length === 0 && !brought) return { ...outcome, changed: false };
      const at = new Date().toISOString();
      const step = appendStep(this.db, { label: outcome.label, subject: outcome.subject, who, at }, writes);
      for (const note of notes) insertNote(this.db, { id: randomUUID(), orphanOf: null, who, at, ...note }, step);
      const signature = { who, at, label: outcome.label };
      if (brought) noteExchange(store, brought, writes, signature, step);
      else noteEdits(store, writes, { ...signature, step, workbook: outcome.workbook });
      writeMeta(this.db, 'later', null);
      this.steps++;
      return { ...outcome, changed: true };
    });
  }

  /** Runs an action and takes it back, to show what it would do. */
  preview<T>(action: (store: SqlStore) => T): T {
    try {
      return this.db.trial(() => action(this.#current()));
    } finally {
      this.#forget();
    }
  }

  /** Goes on with the check of the whole file, and returns the share that is done. */
  continueChecks(milliseconds: number, withBaseline = true): number {
    if (!checksArePending(this.db)) return 1;
    const done = this.writeQuietly((store) => continueChecks(store, milliseconds, withBaseline));
    if (done === 1) this.writeQuietly(() => this.#announce());
    return done;
  }

  /** Without the baseline, all findings are known, but not which of them the edits have made. */
  finishChecks(withBaseline = true): void {
    // In slices, so that another program can write in between.
    while (this.continueChecks(500, withBaseline) < 1);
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
      for (const { key, before, after, parentBefore, parentAfter } of back ? writes.reverse() : writes)
        store.write(key, back ? before : after, back ? parentBefore : parentAfter);
      alignParts(
        store,
        writes.map(({ key }) => key),
      );
      noteTravel(store, step, store.takeWrites(), way);
      markUndone(this.db, step.seq, back);
      return step;
    });
  }

  close(): void {
    this.db.close();
  }
}
