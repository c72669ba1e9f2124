import type { Store } from '../railml/model.ts';
import type { Write } from './history/journal.ts';
import type { Brought } from './history/steps.ts';
import { AT_HOME } from './index/model.ts';
import { Reindexer } from './index/reindexer.ts';
import type { Note } from './site/notes.ts';

/** Added nodes have keys beyond any offset in a file. */
const FIRST_ADDED_KEY = 2 ** 40;

/** A note gets its id and signature from its step, unless it comes from another workspace. */
export type NewNote = Pick<Note, 'node' | 'type' | 'data'> & Partial<Note>;

/** The model with its one way to write, which keeps the patches and what the step under way has done. */
export class SqlStore extends Reindexer implements Store {
  /** The writes since `takeWrites`, with each node's first and last state. */
  #writes = new Map<number, Write>();

  #notes: NewNote[] = [];
  #brought: Brought | undefined;

  /** Keeps a note for the step that is under way. */
  addNote(note: NewNote): void {
    this.#notes.push(note);
  }

  /** Keeps the histories that a merge brings, for the step that is under way. */
  bring(brought: Brought): void {
    this.#brought = brought;
  }

  takeBrought(): Brought | undefined {
    const brought = this.#brought;
    this.#brought = undefined;
    return brought;
  }

  takeNotes(): NewNote[] {
    return this.#notes.splice(0);
  }

  override abandon(): void {
    [this.#writes, this.#notes, this.#brought] = [new Map(), [], undefined];
    super.abandon();
  }

  /** Runs work and takes it back, to learn what it would do. It must come before any write of the step. */
  tentatively<T>(work: () => T): T {
    try {
      return this.db.trial(work);
    } finally {
      this.abandon();
    }
  }

  takeWrites(): Write[] {
    const writes = [...this.#writes.values()].filter(
      (write) => write.before !== write.after || write.parentBefore !== write.parentAfter,
    );
    this.#writes = new Map();
    return writes;
  }

  reserve(parent: number, tag: string): number {
    const key = (this.db.value<number | null>('SELECT max(key) FROM addition') ?? FIRST_ADDED_KEY) + 1;
    this.db.run('INSERT INTO addition VALUES (?, ?, ?)', key, parent, tag);
    return key;
  }

  removedChildren(parent: number, tag?: string): number[] {
    return this.db.values<number>(
      'SELECT key FROM node WHERE parent = ? AND tag = coalesce(?, tag) AND gone AND end IS NOT NULL ORDER BY key',
      parent,
      tag ?? null,
    );
  }

  parentOf(key: number): number | null {
    return this.db.value<number>('SELECT home FROM relocation WHERE key = ?', key) ?? this.placement(key).parent;
  }

  hadChildren(parent: number): boolean {
    return (
      this.db.value(
        `SELECT 1 FROM node WHERE parent = ? AND ${AT_HOME} UNION ALL SELECT 1 FROM relocation WHERE home = ? AND key < ?`,
        parent,
        parent,
        FIRST_ADDED_KEY,
      ) !== undefined
    );
  }

  write(key: number, xml: string | null, parent?: number | null): void {
    const [before, parentBefore] = [this.xml(key), this.relocationOf(key)];
    const wanted = parent === undefined ? parentBefore : parent;
    const home = wanted === null && parentBefore === null ? null : this.parentOf(key);
    const parentAfter = xml === null || wanted === home ? null : wanted;
    if (before === xml && parentBefore === parentAfter) return;
    const earliest = this.#writes.get(key) ?? { key, before, parentBefore };
    this.#writes.set(key, { ...earliest, after: xml, parentAfter });
    if (xml === this.sourceXml(key) && parentAfter === null) this.db.run('DELETE FROM patch WHERE key = ?', key);
    else this.db.run('INSERT OR REPLACE INTO patch VALUES (?, ?)', key, xml);
    if (parentAfter !== null) this.db.run('INSERT OR REPLACE INTO relocation VALUES (?, ?, ?)', key, parentAfter, home);
    else if (parentBefore !== null) this.db.run('DELETE FROM relocation WHERE key = ?', key);
    this.reindexNode(this.placement(key, parentAfter ?? home), xml);
  }
}
