import { createHash } from 'node:crypto';
import { detectEncoding, type ReadBytes } from '../../railml/xml/encoding.ts';
import { buildIndex, LARGEST_IN_MEMORY, type Progress } from '../index/build.ts';
import { migrationsFrom } from '../migrations/index.ts';
import { storeChunk } from '../source/chunks.ts';
import { Connection, type Sink } from './connection.ts';
import { APPLICATION_ID } from './header.ts';
import { writeMeta } from './meta.ts';
import { ThreadSink } from './threads/sink.ts';

export type { Progress };

export interface SourceFile {
  name: string;
  size: number;
  modifiedAt: Date;
  read: ReadBytes;
}

/** Bytes from which a second thread saves more than it costs to start. */
const WORTH_A_THREAD = 2 * 1024 ** 2;
const MOST_MESSAGES_BEHIND = 100;

function* fill(db: Sink, source: SourceFile): Generator<Progress, void> {
  db.exec(`PRAGMA page_size = 16384; PRAGMA application_id = ${APPLICATION_ID}; PRAGMA journal_mode = MEMORY;
    PRAGMA synchronous = OFF; PRAGMA cache_size = -16000; BEGIN; ${migrationsFrom(0)}`);
  const hash = createHash('sha256');
  let [start, bytes] = [0, 0];
  const { dialect, warnings } = yield* buildIndex(db, source, detectEncoding(source.read), (chunk) => {
    storeChunk(db, { start, length: chunk.text.length, bytes: chunk.bytes });
    hash.update(chunk.bytes);
    start += chunk.text.length;
    bytes += chunk.bytes.length;
  });
  const now = Date.now();
  writeMeta(db, 'source', {
    name: source.name,
    bytes,
    sha256: hash.digest('hex'),
    importedAt: new Date(now).toISOString(),
    writtenAt: new Date(Math.min(now, source.modifiedAt.getTime())).toISOString(),
  });
  writeMeta(db, 'dialect', dialect);
  writeMeta(db, 'warnings', warnings);
  writeMeta(db, 'revision', 0);
  db.exec('COMMIT');
}

/**
 * Imports a file into a new database at `path`, pausing often. Nothing is synced on the way:
 * the caller syncs the file and only then gives it its name.
 */
export async function* createWorkspace(path: string, source: SourceFile): AsyncGenerator<Progress, void> {
  const thread = source.size >= WORTH_A_THREAD && source.size <= LARGEST_IN_MEMORY ? new ThreadSink(path) : undefined;
  const db = thread ?? new Connection(path);
  try {
    for (const progress of fill(db, source)) {
      await thread?.catchUp(MOST_MESSAGES_BEHIND);
      yield progress;
    }
    await thread?.catchUp(0);
  } finally {
    await db.close();
  }
}
