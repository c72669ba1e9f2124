import { resolve, toNamespacedPath } from 'node:path';
import Database from 'better-sqlite3';
import { folded, sortKey } from '../../railml/catalogue/sorting.ts';
import { Refusal } from '../../railml/refusal.ts';
import { busy, damage } from './errors.ts';

export type Parameter = string | number | Buffer | null;

const PATIENCE_MS = 15_000;
const PAGES_AT_A_TIME = 500;
/** Windows' limit of 260 characters, less room for the endings of SQLite's own files. */
const LONGEST_PLAIN_PATH = 240;

/** On Windows, Node lifts the limit on a path's length by itself, but SQLite must be given the form that does. */
export function sqlitePath(path: string): string {
  const whole = resolve(path);
  // better-sqlite3 would drop the space, and open another file.
  if (whole !== whole.trimEnd()) throw new Refusal(`The name "${path}" ends in a space. Rename the file.`);
  return whole.length > LONGEST_PLAIN_PATH ? toNamespacedPath(whole) : whole;
}

/** SQLite plans a statement anew for each value that an indexed column is compared with, unless that is an expression. */
function plannedOnce(sql: string): string {
  return sql.replaceAll('= ?', '= +?');
}

/** Where statements go whose results nobody reads: a connection, or a thread that has one. */
export interface Sink {
  run(sql: string, ...parameters: Parameter[]): unknown;
  runWith(sql: string, parameters: Parameter[]): void;
  exec(sql: string): void;
}

/** A SQLite connection that prepares each statement once. */
export class Connection implements Sink {
  /** Set where no other program can have the file, so a write need not lock it before it reads. */
  isPrivate = false;
  readonly path: string;
  readonly #db: Database.Database;
  readonly #statements = new Map<string, Database.Statement<Parameter[]>>();

  constructor(path: string, options: Database.Options = {}) {
    this.path = path;
    this.#db = new Database(sqlitePath(path), { timeout: PATIENCE_MS, ...options });
    const onText =
      (convert: (text: string) => string) =>
      (value: unknown): unknown =>
        typeof value === 'string' ? convert(value) : value;
    this.#db.function('sort_key', { deterministic: true }, onText(sortKey));
    this.#db.function('folded', { deterministic: true }, onText(folded));
  }

  #prepare(sql: string): Database.Statement<Parameter[]> {
    let statement = this.#statements.get(sql);
    if (!statement) {
      if (this.#statements.size > 500) this.#statements.clear();
      statement = this.#db.prepare<Parameter[]>(plannedOnce(sql));
      this.#statements.set(sql, statement);
    }
    return statement;
  }

  run(sql: string, ...parameters: Parameter[]): Database.RunResult {
    return this.#prepare(sql).run(...parameters);
  }

  runWith(sql: string, parameters: Parameter[]): void {
    this.#prepare(sql).run(parameters as never);
  }

  row<T>(sql: string, ...parameters: Parameter[]): T | undefined {
    return this.#prepare(sql).get(...parameters) as T | undefined;
  }

  rows<T>(sql: string, ...parameters: Parameter[]): T[] {
    return this.#prepare(sql).all(...parameters) as T[];
  }

  /** Rows as arrays, which is the faster way to read many. */
  tuples<T extends unknown[]>(sql: string, ...parameters: Parameter[]): T[] {
    return this.#prepare(sql)
      .raw()
      .all(...parameters) as T[];
  }

  /** The first column of the first row. */
  value<T>(sql: string, ...parameters: Parameter[]): T | undefined {
    return this.#prepare(sql)
      .pluck()
      .get(...parameters) as T | undefined;
  }

  values<T>(sql: string, ...parameters: Parameter[]): T[] {
    return this.#prepare(sql)
      .pluck()
      .all(...parameters) as T[];
  }

  /** Rows whose one column is JSON. */
  parsed<T>(sql: string, ...parameters: Parameter[]): T[] {
    return this.values<string>(sql, ...parameters).map((text) => JSON.parse(text) as T);
  }

  exec(sql: string): void {
    this.#db.exec(sql);
  }

  pragma<T>(text: string): T {
    return this.#db.pragma(text, { simple: true }) as T;
  }

  checkIntegrity(): void {
    const verdict = this.pragma<string>('quick_check(1)');
    if (verdict !== 'ok') throw damage(verdict);
  }

  /** A write takes the lock before it reads, so two programs never build on the same old state. */
  transaction<T>(mode: 'read' | 'write', work: () => T): T {
    const wrapped = this.#db.transaction(work);
    return mode === 'write' && !this.isPrivate ? wrapped.immediate() : wrapped.deferred();
  }

  /** A write that is always taken back, so it changes no byte and waits for no reader. */
  trial<T>(work: () => T): T {
    const isNested = this.#db.inTransaction;
    this.exec(isNested || this.isPrivate ? 'SAVEPOINT trial' : 'BEGIN IMMEDIATE');
    try {
      return work();
    } finally {
      // A full disk ends the transaction by itself.
      if (this.#db.inTransaction) this.exec(isNested ? 'ROLLBACK TO trial; RELEASE trial' : 'ROLLBACK');
    }
  }

  /** A write of more than memory should hold. Other programs cannot read until it is done. */
  rewrite(work: () => void): void {
    if (this.#db.inTransaction) return work();
    const spills = this.pragma<number>('cache_spill') !== 0;
    this.pragma('cache_spill = ON');
    try {
      if (this.isPrivate) this.#db.transaction(work).deferred();
      else this.#db.transaction(work).exclusive();
    } finally {
      if (!spills) this.pragma('cache_spill = OFF');
    }
  }

  /** For work that can be left for later, and so need not wait for another program's lock. */
  withoutWaiting<T>(work: () => T): T {
    this.pragma('busy_timeout = 0');
    try {
      return work();
    } finally {
      this.pragma(`busy_timeout = ${PATIENCE_MS}`);
    }
  }

  attach(path: string, name: string): void {
    this.run(`ATTACH ? AS ${name}`, sqlitePath(path));
  }

  /** Writes one consistent copy into a file that nothing has open, a little at a time. */
  async copyTo(path: string): Promise<void> {
    let [left, setbacks] = [Infinity, 0];
    const { totalPages } = await this.#db.backup(sqlitePath(path), {
      progress: ({ remainingPages }) => {
        // Another program's commit makes it start again, so the rest goes in one step. Only a lock can stop that.
        if (remainingPages >= left) setbacks++;
        if (setbacks > 1) throw busy();
        left = remainingPages;
        return setbacks > 0 ? Infinity : PAGES_AT_A_TIME;
      },
    });
    // better-sqlite3 takes a first step that found a lock for the end.
    if (totalPages === 0) throw busy();
  }

  close(): void {
    this.#db.close();
  }
}

const BATCH_ROWS = 64;

/** Collects rows and inserts many with one statement. */
export class Inserter {
  readonly #db: Sink;
  readonly #head: string;
  readonly #row: string;
  readonly #batch: string;
  readonly #width: number;
  #waiting: Parameter[] = [];

  /** `row` is one row's placeholders, such as `(?, ?)`. */
  constructor(db: Sink, head: string, row: string) {
    this.#db = db;
    this.#head = head;
    this.#row = row;
    this.#width = row.split('?').length - 1;
    this.#batch = `${head} VALUES ${Array<string>(BATCH_ROWS).fill(row).join(',')}`;
  }

  add(...row: Parameter[]): void {
    for (const value of row) this.#waiting.push(value);
    if (this.#waiting.length < this.#width * BATCH_ROWS) return;
    this.#db.runWith(this.#batch, this.#waiting);
    this.#waiting = [];
  }

  flush(): void {
    const waiting = this.#waiting;
    this.#waiting = [];
    for (let at = 0; at < waiting.length; at += this.#width) {
      this.#db.run(`${this.#head} VALUES ${this.#row}`, ...waiting.slice(at, at + this.#width));
    }
  }
}
