import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { Connection } from '../connection.ts';
import { APPLICATION_ID } from '../create.ts';
import { migrationsFrom } from '../migrations/index.ts';

// A workspace keeps what it was before each update inside itself, so that undo needs no backup and works in a copy.

/** How many updates can be undone. Each keeps its source, at about a tenth of that file's size. */
const KEPT = 20;
const PART_BYTES = 1024 ** 2;

/** Without the index, which is rebuilt, and without what the later workspace has too. */
function writeSlim(workspace: string, path: string): void {
  const db = new Connection(path);
  try {
    db.exec(`PRAGMA page_size = 16384; PRAGMA application_id = ${APPLICATION_ID}; PRAGMA journal_mode = OFF;
      PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; ${migrationsFrom(0)}`);
    db.run('ATTACH ? AS whole', workspace);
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
  const gzip = createGzip({ level: 1, chunkSize: PART_BYTES });
  await pipeline(createReadStream(scratch, { highWaterMark: 8 * PART_BYTES }), gzip, async (parts) => {
    let part = 0;
    for await (const bytes of parts) next.run('INSERT INTO snapshot VALUES (?, ?, ?)', name, part++, bytes as Buffer);
  });
  return name;
}

export function hasSnapshot(db: Connection, name: string | undefined): boolean {
  return db.value('SELECT 1 FROM snapshot WHERE name = ?', name ?? '') !== undefined;
}

/** Writes a snapshot as a workspace, which rebuilds its index when it is opened. */
export async function unpackSnapshot(db: Connection, name: string, path: string): Promise<void> {
  function* parts(): Generator<Buffer> {
    for (const rowid of db.values<number>('SELECT rowid FROM snapshot WHERE name = ? ORDER BY part', name))
      yield db.value<Buffer>('SELECT bytes FROM snapshot WHERE rowid = ?', rowid) ?? Buffer.alloc(0);
  }
  await pipeline(parts, createGunzip(), createWriteStream(path, { flags: 'wx' }));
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
