import { statSync } from 'node:fs';
import { Connection } from './connection.ts';
import { ThreadSink } from './threads/sink.ts';

/** Up to this many bytes, checking a workspace takes no time that anyone would notice. */
export const QUICKLY_CHECKED = 16 * 1024 ** 2;

/** Throws if the file is damaged. A large one is checked in another thread, so that the app stays usable. */
export async function checkFile(path: string): Promise<void> {
  const thread = statSync(path).size > QUICKLY_CHECKED ? new ThreadSink(path) : undefined;
  const db = thread ?? new Connection(path);
  try {
    db.checkIntegrity();
    await thread?.catchUp(0);
  } finally {
    await db.close();
  }
}
