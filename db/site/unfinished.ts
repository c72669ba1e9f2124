import type { Connection } from '../file/connection.ts';

// What is unfinished belongs to one laptop. It is no undo step, and no merge takes it to a colleague.

/** In place of a field's key, for an unfinished site record. */
export const RECORD = '';
/** The same for the words that close a defect, whose id follows it. */
export const CLOSURE = 'closure ';

export interface StoredUnfinished<Data = unknown> {
  seq: number;
  /** Null once the asset is no longer in the source. */
  node: number | null;
  /** What the asset was called. */
  label: string;
  field: string;
  who: string;
  at: string;
  data: Data;
}

export function allUnfinished(db: Connection): StoredUnfinished[] {
  return db
    .rows<StoredUnfinished<string>>('SELECT * FROM unfinished ORDER BY seq')
    .map((row) => ({ ...row, data: JSON.parse(row.data) as unknown }));
}

export function keepUnfinished(
  db: Connection,
  { node, label, field, who, at, data }: Omit<StoredUnfinished, 'seq'>,
): void {
  db.run(
    `INSERT INTO unfinished (node, label, field, who, at, data) VALUES (?, ?, ?, ?, ?, ?)
     ON CONFLICT (node, field) DO UPDATE SET label = excluded.label, who = excluded.who, at = excluded.at, data = excluded.data`,
    node,
    label,
    field,
    who,
    at,
    JSON.stringify(data),
  );
}

export function dropUnfinished(db: Connection, isDropped: (each: StoredUnfinished) => boolean): void {
  for (const { seq } of allUnfinished(db).filter(isDropped)) db.run('DELETE FROM unfinished WHERE seq = ?', seq);
}

export function photosOfUnfinished(db: Connection): string[] {
  return db.values("SELECT p.value FROM unfinished u, json_each(u.data, '$.photos') p");
}

/** Runs a change of what is unfinished, and deletes the photos that nothing has any more because of it. */
export function withoutLoosePhotos(db: Connection, change: () => void): void {
  const before = photosOfUnfinished(db);
  change();
  const after = new Set(photosOfUnfinished(db));
  for (const id of before.filter((each) => !after.has(each)))
    db.run(
      "DELETE FROM photo WHERE id = ? AND NOT EXISTS (SELECT 1 FROM note WHERE type = 'site' AND instr(data, ?))",
      id,
      id,
    );
}
