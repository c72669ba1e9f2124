import { statSync } from 'node:fs';
import { Connection } from './connection.ts';
import { ThreadSink } from './threads/sink.ts';
import { verify } from './verify.ts';

/** Up to this many bytes, checking a workspace takes no time that anyone would notice. */
export const QUICKLY_CHECKED = 16 * 1024 ** 2;

/** Throws if the file is damaged. A large one is checked in another thread, so that the app stays usable. */
export async function checkFile(path: string): Promise<void> {
  const db = statSync(path).size > QUICKLY_CHECKED ? new ThreadSink(path) : new Connection(path);
  try {
    await (db instanceof ThreadSink ? db.verify() : verify(db));
  } finally {
    await db.close();
  }
}
