import { deriveAsset } from '../../railml/assets/derive.ts';
import { factsOf } from '../../railml/document/facts.ts';
import { scanFile, type Scanned } from '../../railml/document/scanner.ts';
import type { Graph } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import type { Chunk, DetectedEncoding, ReadBytes } from '../../railml/xml/encoding.ts';
import { Connection, type Sink } from '../file/connection.ts';
import { writeMeta } from '../file/meta.ts';
import { MemoryGraph } from './memory.ts';
import { SqlModel } from './model.ts';
import { PairFilter } from './pairs.ts';
import { IndexWriter } from './rows.ts';
import { ASSET_INDEXES, INDEX_VERSION, NODE_INDEXES, resetIndex } from './schema.ts';
import { assetTagList } from './tags.ts';

export interface Progress {
  stage: string;
  /** From 0 to 1, over all stages. */
  done: number;
}

/** Up to this many bytes, a file's nodes are held in memory while its assets are derived. Beyond, they are read back. */
export const LARGEST_IN_MEMORY = 256 * 1024 ** 2;
const BATCH = 1000;
const READING_SHARE = 0.7;

function* storedAssetNodes(model: SqlModel): Generator<Node> {
  for (let after = -1; ;) {
    const nodes = model.nodesWhere(
      `n.key > ? AND n.tag IN (${assetTagList(model.dialect.version)}) ORDER BY n.key LIMIT ${BATCH}`,
      after,
    );
    if (nodes.length === 0) return;
    yield* nodes;
    after = nodes.at(-1)?.key ?? after;
  }
}

/** Reads a file into the index, pausing often. A file too large for memory needs a `db` that can also be read. */
export function* buildIndex(
  db: Sink,
  { size, read }: { size: number; read: ReadBytes },
  encoding: DetectedEncoding,
  onChunk: (chunk: Chunk) => void,
): Generator<Progress, Scanned> {
  resetIndex(db);
  const writer = new IndexWriter(db);
  const readable = db instanceof Connection && size > LARGEST_IN_MEMORY ? db : undefined;
  const pairs = new PairFilter();
  let memory: MemoryGraph | undefined;
  const scan = scanFile(read, encoding, ({ key, parent, host, stop, end, element }, dialect) => {
    const [placement, facts] = [{ key, parent, host, stop, end, tag: element.name }, factsOf(element, dialect.version)];
    const pairedOn = pairs.elementsOf(placement.tag, facts);
    writer.node(placement, facts, pairedOn);
    if (!readable) (memory ??= new MemoryGraph(dialect)).add(placement, facts, pairedOn);
  });
  let [bytes, characters] = [0, 0];
  let step = scan.next();
  for (; !step.done; step = scan.next()) {
    onChunk(step.value);
    bytes += step.value.bytes.length;
    characters += step.value.text.length;
    yield { stage: 'Reading the file', done: (READING_SHARE * bytes) / size };
  }
  writer.flush();
  for (const index of NODE_INDEXES) db.exec(index);

  const stored = readable && new SqlModel(readable, step.value.dialect);
  const graph: Graph | undefined = stored ?? memory;
  let count = 0;
  for (const node of stored ? storedAssetNodes(stored) : (memory?.assetNodes() ?? [])) {
    const asset = graph && deriveAsset(graph, node);
    if (asset) writer.asset(asset);
    if (++count % BATCH === 0)
      yield { stage: 'Placing the assets', done: READING_SHARE + ((1 - READING_SHARE) * node.key) / characters };
  }
  writer.flush();
  for (const index of ASSET_INDEXES) db.exec(index);
  writeMeta(db, 'checkedUpTo', -1);
  writeMeta(db, 'indexVersion', INDEX_VERSION);
  return step.value;
}
