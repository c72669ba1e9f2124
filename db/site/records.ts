import { createHash } from 'node:crypto';
import type { SiteRecord } from '../../railml/site/record.ts';
import type { Connection, Parameter } from '../file/connection.ts';
import { NOTE_COLUMNS, toNote, type Note, type NoteRow } from './notes.ts';

export interface Photo {
  /** A media type. */
  type: string;
  bytes: Buffer;
  /** A small, upright JPEG. */
  thumbnail: Buffer;
}

export type Strikable<Data> = Note<Data> & { isWithdrawn: boolean };
export type StoredRecord = Strikable<SiteRecord>;

export const WITHDRAWN = "id IN (SELECT data ->> 'record' FROM live_note WHERE type = 'withdrawal')";

/** Notes of a type that can be struck out. `rest` is the query from its condition on. */
export function recordsOfType<Data>(
  db: Connection,
  type: 'site' | 'telegram',
  rest: string,
  ...parameters: Parameter[]
): Strikable<Data>[] {
  return db
    .rows<NoteRow & { isWithdrawn: number }>(
      `SELECT ${NOTE_COLUMNS}, ${WITHDRAWN} AS isWithdrawn FROM live_note WHERE type = '${type}' AND ${rest}`,
      ...parameters,
    )
    .map((row) => ({ ...toNote<Data>(row), isWithdrawn: row.isWithdrawn === 1 }));
}

function select(db: Connection, condition: string, limit: number, ...parameters: Parameter[]): StoredRecord[] {
  return recordsOfType(db, 'site', `${condition} ORDER BY at DESC, seq DESC LIMIT ?`, ...parameters, limit);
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

/** Who has recorded or changed anything, each with their first and last time. */
export function signaturesOfWork(db: Connection): { who: string; first: string; last: string }[] {
  return db.rows(
    `SELECT who, min(at) AS first, max(at) AS last FROM (
       SELECT who, at FROM live_note WHERE NOT ${WITHDRAWN} UNION ALL SELECT who, at FROM step WHERE NOT undone
     ) GROUP BY who ORDER BY first`,
  );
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
