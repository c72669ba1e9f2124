import type { Values } from '../../railml/catalogue/field.ts';
import { idOfFile } from '../../railml/history/lineage.ts';
import { NO_HISTORY } from '../../railml/history/versions.ts';
import { Entry } from '../../railml/merge/entry.ts';
import type { Untouched } from '../../railml/merge/twins.ts';
import { requireMeta } from '../file/meta.ts';
import type { SqlModel } from '../index/model.ts';
import { currentState, sourceState } from './states.ts';
import { readHistory } from './stored.ts';

// A workspace's entities in the forms that a comparison reads them in.

const BATCH = 500;
const SHARED_CODES = `SELECT tag || ' ' || (details ->> '$.values.code') AS code FROM node
  WHERE code NOTNULL GROUP BY code HAVING count(*) > 1`;

/** What an imported entity is called in histories. */
function nameInSource(sha256: string, key: number): string {
  return `${idOfFile(sha256)}:${key}`;
}

export function keyInSource(sha256: string, name: string): number | undefined {
  const [file, key] = name.split(':');
  return file === idOfFile(sha256) ? Number(key) : undefined;
}

export function entriesOf(model: SqlModel, keys: number[]): Entry[] {
  const { db } = model;
  const { sha256 } = requireMeta(db, 'source');
  const edited = new Set(db.values<number>('SELECT key FROM patch'));
  let sharedCodes: Set<string> | undefined;
  const isShared = (tag: string, code: string | null): boolean =>
    code !== null && (sharedCodes ??= new Set(db.values<string>(SHARED_CODES))).has(`${tag} ${code}`);
  return keys.map((key) => {
    const now = currentState(model, key);
    const isNew = model.span(key) === undefined;
    const base = isNew || edited.has(key) ? sourceState(model, key) : now;
    const history = readHistory(db, key) ?? NO_HISTORY;
    const names = [...new Set([...history.names, ...(isNew ? [] : [nameInSource(sha256, key)])])];
    return new Entry(model, { key, tag: model.tagOf(key), isNew, base, now, history: { ...history, names } }, isShared);
  });
}

/** Of these entities, the ones that are as imported. Read in batches, as they may be a whole country's. */
export function* untouchedOf({ db }: SqlModel, keys: number[]): Generator<Untouched> {
  const trackNames = new Map(
    db.tuples<[number | null, string | null]>(
      "SELECT key, name FROM asset CROSS JOIN node USING (key) WHERE kind = 'tracks'",
    ),
  );
  for (let at = 0; at < keys.length; at += BATCH) {
    const [rows = []] = db.parsed<[number, string, Values, string | null, number | null][]>(
      `SELECT json_group_array(json_array(n.key, n.tag, n.details -> 'values', (SELECT id FROM node WHERE key = n.host), a.track))
       FROM json_each(?) k CROSS JOIN node n ON n.key = k.value LEFT JOIN asset a ON a.key = n.key
       WHERE n.end NOTNULL AND n.key NOT IN (SELECT key FROM patch)`,
      JSON.stringify(keys.slice(at, at + BATCH)),
    );
    for (const [key, tag, values, hostId, track] of rows)
      yield { key, tag, values, hostId, trackName: trackNames.get(track) ?? null };
  }
}
