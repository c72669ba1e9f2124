import type { Connection } from './connection.ts';
import { ASSET_TAGS } from './index/build.ts';

// An update works in a workspace that is made from the newer file, with the old workspace attached as `old`.

export interface Remainder {
  /** How many assets are word for word the same in both. */
  unchanged: number;
  olds: number[];
  nexts: number[];
}

export function attachOld(db: Connection, path: string): void {
  db.run('ATTACH ? AS old', path);
  // Otherwise a write here would take the lock of the old workspace too.
  db.isPrivate = true;
  // Nothing is lost with this database, which is only ever copied.
  db.pragma('main.synchronous = OFF');
}

export function detachOld(db: Connection): void {
  db.exec('DETACH old');
}

/** Sets aside the assets that neither side has touched, which are nearly all, and gives the keys of the others. */
export function compareRevisions(db: Connection): Remainder {
  db.exec(`
    DROP TABLE IF EXISTS temp.same;
    CREATE TEMP TABLE same (old INTEGER PRIMARY KEY, next INTEGER UNIQUE);
    INSERT OR IGNORE INTO same
      SELECT o.key, n.key FROM old.node o CROSS JOIN main.node n ON n.id = o.id
      WHERE o.tag IN (${ASSET_TAGS}) AND n.tag = o.tag AND n.details = o.details AND o.key NOT IN (SELECT key FROM old.patch) AND NOT o.gone
        AND (o.host IS NULL OR (SELECT id FROM old.node WHERE key = o.host) = (SELECT id FROM main.node WHERE key = n.host));
    -- An interlocking half says little of its own, so it goes where its signal goes.
    DELETE FROM same WHERE old IN (SELECT half FROM old.asset WHERE half NOTNULL AND key NOT IN (SELECT old FROM same))`);
  return {
    unchanged: db.value<number>('SELECT count(*) FROM same') ?? 0,
    olds: db.values(
      `SELECT key FROM old.node WHERE key NOT IN (SELECT old FROM same) AND tag IN (${ASSET_TAGS}) AND (end NOTNULL OR NOT gone)`,
    ),
    nexts: db.values(`SELECT key FROM main.node WHERE key NOT IN (SELECT next FROM same) AND tag IN (${ASSET_TAGS})`),
  };
}

export function unchangedPartner(db: Connection, old: number): number | undefined {
  return db.value('SELECT next FROM same WHERE old = ?', old);
}

/** What does not depend on the source, and so passes to the new revision as it is. */
export function carryOver(db: Connection): void {
  db.exec(`
    INSERT INTO main.photo SELECT * FROM old.photo;
    INSERT INTO main.former SELECT * FROM old.former;
    INSERT OR REPLACE INTO main.meta SELECT * FROM old.meta WHERE key IN ('settings', 'csvExports', 'revision')`);
}

export function isInUnchangedUse(db: Connection, id: string): boolean {
  const sql = `SELECT 1 FROM main.link l JOIN same s ON s.next = l.node WHERE l.target = ?
    UNION ALL SELECT 1 FROM main.node e JOIN main.asset a ON a.element = e.key JOIN same s ON s.next = a.key WHERE e.id = ?`;
  return db.value(sql, id, id) !== undefined;
}
