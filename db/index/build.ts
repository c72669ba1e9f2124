import { deriveAsset } from '../../railml/assets/derive.ts';
import type { Dialect } from '../../railml/document/dialect.ts';
import { factsOf } from '../../railml/document/facts.ts';
import { Scanner } from '../../railml/document/scanner.ts';
import type { Chunk, DetectedEncoding, ReadBytes } from '../../railml/xml/encoding.ts';
import { restartChecks } from '../checks.ts';
import type { Connection } from '../connection.ts';
import { writeMeta } from '../meta.ts';
import { SqlStore } from '../store.ts';
import { IndexWriter } from './rows.ts';
import { ASSET_INDEXES, INDEX_VERSION, NODE_INDEXES, resetIndex } from './schema.ts';

export interface Scanned {
  dialect: Dialect;
  warnings: string[];
}

const BATCH = 2000;
export const ASSET_TAGS = "'balise', 'baliseGroup', 'signal', 'signalIS', 'signalIL', 'hasAspect', 'track'";

/** Reads a file into the index's nodes. It yields each chunk, for the caller to store and to pause at. */
export function* indexNodes(db: Connection, read: ReadBytes, encoding: DetectedEncoding): Generator<Chunk, Scanned> {
  resetIndex(db);
  const writer = new IndexWriter(db);
  const scanner = new Scanner(encoding, (node, dialect) => {
    writer.node({ ...node, tag: node.element.name }, factsOf(node.element, dialect.version));
  });
  const dialect = yield* scanner.scan(read);
  writer.flush();
  return { dialect, warnings: scanner.warnings };
}

/** Derives the tables' rows from the nodes, then applies the edits. It yields the share that is done. */
export function* indexAssets(db: Connection, dialect: Dialect): Generator<number, void> {
  for (const index of NODE_INDEXES) {
    db.exec(index);
    yield 0;
  }
  const store = new SqlStore(db, dialect);
  const writer = new IndexWriter(db);
  const last = db.value<number>('SELECT max(key) FROM node') ?? 1;
  for (let after = -1; ;) {
    const nodes = store.nodesWhere(`n.key > ? AND n.tag IN (${ASSET_TAGS}) ORDER BY n.key LIMIT ${BATCH}`, after);
    if (nodes.length === 0) break;
    for (const node of nodes) {
      const asset = deriveAsset(store, node);
      if (asset) writer.asset(asset);
      after = node.key;
    }
    yield after / last;
  }
  writer.flush();
  for (const index of ASSET_INDEXES) db.exec(index);
  for (const key of db.values<number>('SELECT key FROM patch ORDER BY key')) store.reindex(key);
  restartChecks(db);
  writeMeta(db, 'indexVersion', INDEX_VERSION);
}
