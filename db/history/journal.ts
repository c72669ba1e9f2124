import type { Connection } from '../file/connection.ts';

/** One user action. */
export interface Write {
  key: number;
  before: string | null;
  after: string | null;
  /** The container that it had moved to, or null while it was in its first. */
  parentBefore: number | null;
  parentAfter: number | null;
}

export interface Step {
  seq: number;
  label: string;
  who: string;
  at: string;
  /** The key of the asset that it was mainly about. */
  subject: number | null;
}

const COLUMNS = 'seq, label, who, at, subject';
const WRITE_COLUMNS = 'key, before, after, parent_before AS parentBefore, parent_after AS parentAfter';

/** A new step ends the chance to redo. */
export function appendStep(db: Connection, step: Omit<Step, 'seq'>, writes: Write[]): number {
  db.run('DELETE FROM step WHERE undone');
  const inserted = db.run(
    'INSERT INTO step (label, who, at, subject) VALUES (?, ?, ?, ?)',
    step.label,
    step.who,
    step.at,
    step.subject,
  );
  const seq = Number(inserted.lastInsertRowid);
  for (const { key, before, after, parentBefore, parentAfter } of writes)
    db.run('INSERT INTO step_node VALUES (?, ?, ?, ?, ?, ?)', seq, key, before, after, parentBefore, parentAfter);
  return seq;
}

export function stepToUndo(db: Connection): Step | undefined {
  return db.row<Step>(`SELECT ${COLUMNS} FROM step WHERE NOT undone ORDER BY seq DESC LIMIT 1`);
}

export function stepToRedo(db: Connection): Step | undefined {
  return db.row<Step>(`SELECT ${COLUMNS} FROM step WHERE seq > ? ORDER BY seq LIMIT 1`, stepToUndo(db)?.seq ?? 0);
}

export function writesOf(db: Connection, seq: number): Write[] {
  return db.rows<Write>(`SELECT ${WRITE_COLUMNS} FROM step_node WHERE step = ? ORDER BY rowid`, seq);
}

export function markUndone(db: Connection, seq: number, undone: boolean): void {
  db.run('UPDATE step SET undone = ? WHERE seq = ?', undone ? 1 : 0, seq);
}

/** Empties the journal. The notes of the steps in force stay, beyond undo. */
export function clearJournal(db: Connection): void {
  db.exec('UPDATE note SET step = NULL WHERE id IN (SELECT id FROM live_note); DELETE FROM step');
}
