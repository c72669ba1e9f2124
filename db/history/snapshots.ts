import { randomUUID } from 'node:crypto';
import { open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { gunzip, gzip } from 'node:zlib';
import { Connection } from '../file/connection.ts';
import { APPLICATION_ID } from '../file/header.ts';
import { migrationsFrom } from '../migrations/index.ts';

// A workspace keeps what it was before each update inside itself, so that undo needs no backup and works in a copy.

/** How many updates can be undone. Each keeps its source, at about a tenth of that file's size. */
const KEPT = 20;
const PART_BYTES = 8 * 1024 ** 2;

/** Without the index, which is rebuilt, and without what the later workspace has too. */
function writeSlim(workspace: string, path: string): void {
  const db = new Connection(path);
  try {
    db.exec(`PRAGMA page_size = 16384; PRAGMA application_id = ${APPLICATION_ID}; PRAGMA journal_mode = OFF;
      PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; ${migrationsFrom(0)}`);
    db.attach(workspace, 'whole');
    const tables = db.values<string>(
      "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name NOT IN ('photo', 'snapshot', 'sqlite_sequence')",
    );
    db.transaction('read', () => {
      for (const table of tables) db.exec(`INSERT INTO main.${table} SELECT * FROM whole.${table}`);
      db.exec("DELETE FROM main.meta WHERE key = 'indexVersion'");
    });
  } finally {
    db.close();
  }
}

function copyRows(from: Connection, to: Connection, table: 'photo' | 'snapshot', condition: string, name = ''): void {
  for (const rowid of from.values<number>(`SELECT rowid FROM ${table} WHERE ${condition} ORDER BY rowid`, name)) {
    const [row = []] = from.tuples<(string | number | Buffer)[]>(`SELECT * FROM ${table} WHERE rowid = ?`, rowid);
    to.run(`INSERT OR IGNORE INTO ${table} VALUES (${row.map(() => '?').join()})`, ...row);
  }
}

/** Gives `next` the snapshots of `old`, and one of `old` itself, whose name is returned. `scratch` is a free path. */
export async function keepSnapshot(old: Connection, next: Connection, scratch: string): Promise<string> {
  const name = randomUUID();
  const latest = `SELECT name FROM snapshot WHERE part = 0 ORDER BY rowid DESC LIMIT ${KEPT - 1}`;
  next.exec('DELETE FROM snapshot');
  copyRows(old, next, 'snapshot', `name != ? AND name IN (${latest})`);
  // Those of undone records too, which a redo after going back would need.
  copyRows(old, next, 'photo', 'id != ?');
  writeSlim(old.path, scratch);
  const [file, buffer] = [await open(scratch), Buffer.alloc(PART_BYTES)];
  try {
    for (let part = 0, length; (length = (await file.read(buffer, 0, PART_BYTES)).bytesRead) > 0; part++) {
      const bytes = await promisify(gzip)(buffer.subarray(0, length), { level: 1, chunkSize: PART_BYTES / 8 });
      next.run('INSERT INTO snapshot VALUES (?, ?, ?)', name, part, bytes);
    }
  } finally {
    await file.close();
  }
  return name;
}

export function hasSnapshot(db: Connection, name: string | undefined): boolean {
  return db.value('SELECT 1 FROM snapshot WHERE name = ?', name ?? '') !== undefined;
}

/** Writes a snapshot as a workspace, which rebuilds its index when it is opened. */
export async function unpackSnapshot(db: Connection, name: string, path: string): Promise<void> {
  const file = await open(path, 'wx');
  try {
    for (const rowid of db.values<number>('SELECT rowid FROM snapshot WHERE name = ? ORDER BY part', name)) {
      const bytes = db.value<Buffer>('SELECT bytes FROM snapshot WHERE rowid = ?', rowid) ?? Buffer.alloc(0);
      await file.appendFile(await promisify(gunzip)(bytes));
    }
  } finally {
    await file.close();
  }
  const earlier = new Connection(path);
  try {
    earlier.transaction('write', () => {
      copyRows(db, earlier, 'snapshot', 'name != ?', name);
      copyRows(db, earlier, 'photo', 'id != ?');
    });
  } finally {
    earlier.close();
  }
}
