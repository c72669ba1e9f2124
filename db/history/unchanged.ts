import type { Connection } from '../file/connection.ts';
import { requireMeta } from '../file/meta.ts';
import { assetTagList } from '../index/tags.ts';

// What comes in is opened as a temporary workspace, and ours is attached to that as `mine`.

export function attachMine(db: Connection, path: string): void {
  db.attach(path, 'mine');
}

export function detachMine(db: Connection): void {
  db.exec('DETACH mine');
}

/** The entities that are word for word the same in the older source and the newer, which are nearly all. */
export class Unchanged {
  readonly count: number;
  readonly #db: Connection;
  readonly #tags: string;
  readonly #schemas: { old: string; next: string };

  /** With one source on both sides, every imported entity is its own partner. */
  constructor(db: Connection, newer: 'mine' | 'theirs', isOneSource: boolean) {
    const [old, next] = newer === 'mine' ? ['main', 'mine'] : ['mine', 'main'];
    [this.#db, this.#schemas] = [db, { old, next }];
    this.#tags = assetTagList(requireMeta(db, 'dialect').version);
    const isUntouched = (node: string, schema: string): string =>
      `${node}.key NOT IN (SELECT key FROM ${schema}.patch)`;
    const hostId = (node: string, schema: string): string => `(SELECT id FROM ${schema}.node WHERE key = ${node}.host)`;
    // Entities that share an id with many are paired in their order, as joining each with each would take too long.
    const numbered = (schema: string): string =>
      `SELECT key, likeness, row_number() OVER (PARTITION BY likeness ORDER BY key) AS place FROM (
         SELECT r.key, json_array(r.id, r.tag, json(r.details), ${hostId('r', schema)}) AS likeness
         FROM crowded c CROSS JOIN ${schema}.node r ON r.id = c.id
         WHERE r.tag IN (${this.#tags}) AND NOT r.gone AND ${isUntouched('r', schema)})`;
    db.exec('DROP TABLE IF EXISTS temp.same; CREATE TEMP TABLE same (old INTEGER PRIMARY KEY, next INTEGER UNIQUE)');
    if (isOneSource)
      db.exec(`INSERT INTO same SELECT key, key FROM main.node WHERE tag IN (${this.#tags}) AND end NOTNULL`);
    else
      db.exec(`
        DROP TABLE IF EXISTS temp.crowded;
        CREATE TEMP TABLE crowded AS SELECT id FROM ${next}.node WHERE id NOTNULL GROUP BY id HAVING count(*) > 8;
        INSERT INTO same
          SELECT max(key) FILTER (WHERE is_old), max(key) FILTER (WHERE NOT is_old)
          FROM (SELECT *, 1 AS is_old FROM (${numbered(old)}) UNION ALL SELECT *, 0 FROM (${numbered(next)}))
          GROUP BY likeness, place HAVING count(*) = 2;
        INSERT OR IGNORE INTO same
          SELECT o.key, n.key FROM ${old}.node o CROSS JOIN ${next}.node n ON n.id = o.id
          WHERE o.tag IN (${this.#tags}) AND o.id NOT IN crowded
            AND n.tag = o.tag AND n.details = o.details AND NOT o.gone AND NOT n.gone
            AND ${isUntouched('o', old)} AND ${isUntouched('n', next)}
            AND (o.host IS NULL OR ${hostId('o', old)} = ${hostId('n', next)});
        -- An interlocking half says little of its own, so it goes where its physical asset goes.
        DELETE FROM same WHERE old IN (SELECT half FROM ${old}.asset WHERE half NOTNULL AND key NOT IN (SELECT old FROM same))`);
    this.count = db.value<number>('SELECT count(*) FROM same') ?? 0;
  }

  /** The other entities of a side, with those that only have a history left. */
  others(side: 'old' | 'next'): number[] {
    const schema = this.#schemas[side];
    return this.#db.values(
      `SELECT key FROM ${schema}.node WHERE key NOT IN (SELECT ${side} FROM same) AND tag IN (${this.#tags}) AND (end NOTNULL OR NOT gone)
       UNION SELECT key FROM ${schema}.addition JOIN ${schema}.history ON node = key WHERE tag IN (${this.#tags})`,
    );
  }

  nextOf(old: number): number | undefined {
    return this.#db.value('SELECT next FROM same WHERE old = ?', old);
  }

  oldOf(next: number): number | undefined {
    return this.#db.value('SELECT old FROM same WHERE next = ?', next);
  }

  /** Whether one of them refers to the id, or lies on it. */
  uses(id: string): boolean {
    const { next } = this.#schemas;
    const sql = `SELECT 1 FROM ${next}.link l JOIN same s ON s.next = l.node WHERE l.target = ?
      UNION ALL SELECT 1 FROM ${next}.node e JOIN ${next}.asset a ON a.element = e.key JOIN same s ON s.next = a.key WHERE e.id = ?`;
    return this.#db.value(sql, id, id) !== undefined;
  }
}
