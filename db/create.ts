import { createHash } from 'node:crypto';
import { detectEncoding, type ReadBytes } from '../railml/xml/encoding.ts';
import { Connection } from './connection.ts';
import { indexAssets, indexNodes } from './index/build.ts';
import { writeMeta } from './meta.ts';
import { migrate } from './migrations/index.ts';
import { storeChunk } from './source.ts';

/** "TRKS" */
export const APPLICATION_ID = 0x54524b53;

export interface SourceFile {
  name: string;
  size: number;
  read: ReadBytes;
}

export interface Progress {
  stage: string;
  /** From 0 to 1, over all stages. */
  done: number;
}

const READING_SHARE = 0.6;

/**
 * Imports a file into a new database at `path`, pausing often. Nothing is synced on the way:
 * the caller syncs the file and only then gives it its name.
 */
export function* createWorkspace(path: string, source: SourceFile): Generator<Progress, void> {
  const encoding = detectEncoding(source.read);
  const db = new Connection(path);
  try {
    db.exec(`PRAGMA page_size = 16384; PRAGMA application_id = ${APPLICATION_ID};
      PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cache_size = -48000`);
    migrate(db);
    db.exec('BEGIN');
    const hash = createHash('sha256');
    const scan = indexNodes(db, source.read, encoding);
    let [start, bytes] = [0, 0];
    let step = scan.next();
    for (; !step.done; step = scan.next()) {
      const chunk = step.value;
      storeChunk(db, { start, length: chunk.text.length, bytes: chunk.bytes });
      hash.update(chunk.bytes);
      start += chunk.text.length;
      bytes += chunk.bytes.length;
      yield { stage: 'Reading the file', done: (READING_SHARE * bytes) / source.size };
    }
    const { dialect, warnings } = step.value;
    writeMeta(db, 'source', {
      name: source.name,
      bytes,
      sha256: hash.digest('hex'),
      importedAt: new Date().toISOString(),
    });
    writeMeta(db, 'dialect', dialect);
    writeMeta(db, 'warnings', warnings);
    writeMeta(db, 'revision', 0);
    for (const done of indexAssets(db, dialect))
      yield { stage: 'Placing the assets', done: READING_SHARE + (1 - READING_SHARE) * done };
    db.exec('COMMIT; PRAGMA journal_mode = WAL');
  } finally {
    db.close();
  }
}
