import Database from 'better-sqlite3';
import { sortKey, folded } from '../railml/catalogue/sorting.ts';

export type Parameter = string | number | Buffer | null;

/** An error like SQLite's own for a damaged file. */
export function damage(cause: string): Error {
  return Object.assign(new Error(cause), { code: 'SQLITE_CORRUPT' });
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
  readonly #db: Database.Database;
  readonly #statements = new Map<string, Database.Statement<Parameter[]>>();

  constructor(path: string, options: Database.Options = {}) {
    this.#db = new Database(path, { timeout: 15_000, ...options });
    const onText =
      (convert: (text: string) => string) =>
      (value: unknown): unknown =>
        typeof value === 'string' ? convert(value) : value;
    this.#db.function('sort_key', { deterministic: true }, onText(sortKey));
    this.#db.function('folded', { deterministic: true }, onText(folded));
  }

  get path(): string {
    return this.#db.name;
  }

  #prepare(sql: string): Database.Statement<Parameter[]> {
    let statement = this.#statements.get(sql);
    if (!statement) {
      if (this.#statements.size > 500) this.#statements.clear();
      statement = this.#db.prepare<Parameter[]>(sql);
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

  /** Writes one consistent copy, whatever is still in the log. `guard` runs while the target is locked, and may throw. */
  async copyTo(path: string, guard?: () => void): Promise<void> {
    await this.#db.backup(path, {
      progress: ({ totalPages, remainingPages }) => {
        guard?.();
        return remainingPages === totalPages ? 1 : 500;
      },
    });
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
