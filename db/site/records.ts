import { createHash } from 'node:crypto';
import type { Result, SiteRecord } from '../../railml/site/record.ts';
import type { Connection } from '../file/connection.ts';
import { NOTE_COLUMNS, toNote, type Note, type NoteRow } from './notes.ts';

export interface Photo {
  /** A media type. */
  type: string;
  bytes: Buffer;
  /** A small, upright JPEG. */
  thumbnail: Buffer;
}

export type StoredRecord = Note<SiteRecord> & { isWithdrawn: boolean };

const WITHDRAWN = "id IN (SELECT data ->> 'record' FROM live_note WHERE type = 'withdrawal')";

/** Each inspected node with the result of its latest record. SQLite takes it from the row of the maximum. */
export const LATEST_RESULTS = `(
  SELECT node, data ->> 'result' AS result, max(at || printf('%012d', seq)) FROM live_note
  WHERE type = 'site' AND node IS NOT NULL AND NOT ${WITHDRAWN} GROUP BY node
)`;

export function resultsByNode(db: Connection): Map<number, Result> {
  return new Map(db.tuples<[number, Result]>(`SELECT node, result FROM ${LATEST_RESULTS}`));
}

export function resultOn(db: Connection, node: number): Result | null {
  return db.value<Result>(`SELECT result FROM ${LATEST_RESULTS} WHERE node = ?`, node) ?? null;
}

function select(
  db: Connection,
  condition: string,
  limit: number,
  ...parameters: (string | number | null)[]
): StoredRecord[] {
  return db
    .rows<NoteRow & { isWithdrawn: number }>(
      `SELECT ${NOTE_COLUMNS}, ${WITHDRAWN} AS isWithdrawn FROM live_note WHERE type = 'site' AND ${condition} ORDER BY at DESC, seq DESC LIMIT ?`,
      ...parameters,
      limit,
    )
    .map((row) => ({ ...toNote<SiteRecord>(row), isWithdrawn: row.isWithdrawn === 1 }));
}

/** Newest first, like the lists below. */
export function recordsOn(db: Connection, node: number, half: number | null): StoredRecord[] {
  return select(db, 'node IN (?, ?)', -1, node, half);
}

export function recordsInForce(db: Connection, limit = -1): StoredRecord[] {
  return select(db, `NOT ${WITHDRAWN}`, limit);
}

export function recordWithId(db: Connection, id: string): StoredRecord | undefined {
  return select(db, 'id = ?', 1, id)[0];
}

export function countRecords(db: Connection): number {
  return db.value<number>(`SELECT count(*) FROM live_note WHERE type = 'site' AND NOT ${WITHDRAWN}`) ?? 0;
}

/** A photo's id is its checksum, so it is stored once however often it is attached or merged. */
export function storePhoto(db: Connection, { type, bytes, thumbnail }: Photo): string {
  const id = createHash('sha256').update(bytes).digest('hex');
  db.run('INSERT OR IGNORE INTO photo VALUES (?, ?, ?, ?)', id, type, thumbnail, bytes);
  return id;
}

export function photoWithId(db: Connection, id: string): Photo | undefined {
  return db.row('SELECT type, bytes, thumbnail FROM photo WHERE id = ?', id);
}

export function thumbnailOf(db: Connection, id: string): Buffer | undefined {
  return db.value('SELECT thumbnail FROM photo WHERE id = ?', id);
}

export function copyPhotos(from: Connection, to: Connection, ids: string[]): void {
  for (const photo of ids.flatMap((id) => photoWithId(from, id) ?? [])) storePhoto(to, photo);
}
