import { verifiedChunks } from '../source/chunks.ts';
import type { Connection } from './connection.ts';
import { damage } from './errors.ts';
import { APPLICATION_ID } from './header.ts';

/** Throws if a workspace is damaged, in its structure or in the source that it stores. */
export function verify(db: Connection): void {
  // To SQLite, a file that has been cut down to nothing is a sound, empty database.
  if (db.pragma('application_id') !== APPLICATION_ID) throw damage('It is no workspace.');
  db.checkIntegrity();
  for (const chunk of verifiedChunks(db)) void chunk;
}
