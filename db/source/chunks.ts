import { createHash } from 'node:crypto';
import type { SourceChunk } from '../../railml/document/splice.ts';
import { decode, type ReadBytes } from '../../railml/xml/encoding.ts';
import type { Connection, Sink } from '../file/connection.ts';
import { damage } from '../file/errors.ts';
import { requireMeta } from '../file/meta.ts';

export function storeChunk(db: Sink, chunk: SourceChunk): void {
  db.run('INSERT INTO chunk VALUES (?, ?, ?)', chunk.start, chunk.length, chunk.bytes);
}

/** One query per chunk, so the connection stays free for other statements in between. */
function* sourceChunks(db: Connection): Generator<SourceChunk> {
  for (let start = 0; ;) {
    const chunk = db.row<SourceChunk>('SELECT start, length, bytes FROM chunk WHERE start = ?', start);
    if (!chunk) return;
    yield chunk;
    start += chunk.length;
  }
}

/** Reads the imported bytes again. Offsets must not fall from one call to the next, except back to 0. */
export function sourceReader(db: Connection): ReadBytes {
  let chunks = sourceChunks(db);
  let held = Buffer.alloc(0);
  let heldFrom = 0;
  return (offset, length) => {
    if (offset < heldFrom) [chunks, held, heldFrom] = [sourceChunks(db), Buffer.alloc(0), 0];
    held = held.subarray(offset - heldFrom);
    heldFrom = offset;
    while (held.length < length) {
      const next = chunks.next();
      if (next.done) break;
      held = Buffer.concat([held, next.value.bytes]);
    }
    return held.subarray(0, length);
  };
}

/** Reads stretches of the imported file as text. */
export class SourceText {
  readonly #db: Connection;
  readonly #encoding: string;
  #last = { start: 0, text: '' };

  constructor(db: Connection, encoding: string) {
    this.#db = db;
    this.#encoding = encoding;
  }

  slice(start: number, end: number): string {
    let text = '';
    for (let at = Math.max(0, start); at < end;) {
      if (at < this.#last.start || at >= this.#last.start + this.#last.text.length) {
        const chunk = this.#db.row<SourceChunk>(
          'SELECT start, length, bytes FROM chunk WHERE start <= ? ORDER BY start DESC LIMIT 1',
          at,
        );
        if (!chunk || at >= chunk.start + chunk.length) break;
        this.#last = { start: chunk.start, text: decode(chunk.bytes, this.#encoding) };
      }
      const part = this.#last.text.slice(at - this.#last.start, end - this.#last.start);
      text += part;
      at += part.length;
    }
    return text;
  }
}

/** The chunks, with an error at their end unless they are the imported bytes. SQLite would not notice a flipped bit. */
export function* verifiedChunks(db: Connection): Generator<SourceChunk> {
  const hash = createHash('sha256');
  for (const chunk of sourceChunks(db)) {
    hash.update(chunk.bytes);
    yield chunk;
  }
  if (hash.digest('hex') !== requireMeta(db, 'source').sha256) throw damage('The source does not have its checksum.');
}
