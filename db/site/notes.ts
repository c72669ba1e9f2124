import type { Connection } from '../file/connection.ts';

/**
 * Something said about an asset that is no part of the railML. Notes are only ever added, under ids
 * that are unique across laptops, so merging two workspaces is taking the union.
 */
export interface Note<Data = unknown> {
  id: string;
  /** Null once the asset is no longer in the source. */
  node: number | null;
  /** What the asset was called when it left the source. */
  orphanOf: Orphan | null;
  type: 'acceptance' | 'site' | 'withdrawal' | 'closure' | 'rating' | 'telegram';
  who: string;
  at: string;
  data: Data;
}

export interface Orphan {
  id: string | null;
  name: string | null;
  tag: string;
  removedBy: 'office' | 'field';
}

export type NoteRow = Omit<Note<string>, 'orphanOf'> & { orphanOf: string | null };

export interface Acceptance {
  rule: string;
  mark: string;
  measure: number | null;
  /** Null takes an acceptance back. */
  reason: string | null;
}

export const NOTE_COLUMNS = 'id, node, orphan_of AS orphanOf, type, who, at, data';

export function toNote<Data>(row: NoteRow): Note<Data> {
  return { ...row, orphanOf: JSON.parse(row.orphanOf ?? 'null') as Orphan | null, data: JSON.parse(row.data) as Data };
}

export function insertNote(db: Connection, note: Note, step: number | null): void {
  const { id, node, orphanOf, type, who, at, data } = note;
  db.run(
    'INSERT INTO note (id, step, node, orphan_of, type, who, at, data) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
    id,
    step,
    node,
    orphanOf && JSON.stringify(orphanOf),
    type,
    who,
    at,
    JSON.stringify(data),
  );
}

export function liveNotes(db: Connection): Note[] {
  return db.rows<NoteRow>(`SELECT ${NOTE_COLUMNS} FROM live_note ORDER BY seq`).map(toNote);
}

/** The accepted warnings of assets that are no longer in the source. */
export function orphanedAcceptances(db: Connection): Note<Acceptance>[] {
  const rows = db
    .rows<NoteRow>(`SELECT ${NOTE_COLUMNS} FROM live_note WHERE type = 'acceptance' AND node IS NULL ORDER BY at, seq`)
    .map(toNote<Acceptance>);
  const latest = new Map(rows.map((note) => [JSON.stringify([note.orphanOf, note.data.rule, note.data.mark]), note]));
  return [...latest.values()].filter(({ data }) => data.reason !== null);
}

/** What a node was called before it was removed. */
export function nameOfGone(db: Connection, key: number): Orphan {
  const known = db.row<Orphan>('SELECT id, name, tag FROM node WHERE key = ?', key);
  return { id: null, name: null, tag: 'asset', ...known, removedBy: 'field' };
}
