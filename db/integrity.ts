import { statSync } from 'node:fs';
import { Connection } from './connection.ts';
import { ThreadSink } from './threads/sink.ts';

/** Up to this many bytes, checking a workspace takes no time that anyone would notice. */
export const QUICKLY_CHECKED = 16 * 1024 ** 2;

/** An error like SQLite's own for a damaged file. */
export function damage(cause: string): Error {
  return Object.assign(new Error(cause), { code: 'SQLITE_CORRUPT' });
}

export function checkIntegrity(db: Connection): void {
  const verdict = db.pragma<string>('quick_check(1)');
  if (verdict !== 'ok') throw damage(verdict);
}

/** Throws if the file is damaged. A large one is checked in another thread, so that the app stays usable. */
export async function checkFile(path: string): Promise<void> {
  const thread = statSync(path).size > QUICKLY_CHECKED ? new ThreadSink(path) : undefined;
  const db = thread ?? new Connection(path);
  try {
    // A thread gives no results, so a bad one is made an error.
    db.exec(
      "CREATE TEMP TABLE verdict (it CHECK (it = 'ok')); INSERT INTO verdict SELECT * FROM pragma_quick_check(1); SELECT 1 FROM meta",
    );
    await thread?.catchUp(0);
  } catch (error) {
    throw damage((error as Error).message);
  } finally {
    await db.close();
  }
}
