import type { Connection } from '../file/connection.ts';
import { requireMeta } from '../file/meta.ts';

/** Keeps what is worked out from the notes until the next edit. A step's own notes are written when it is over. */
export function perRevision<T>(work: (db: Connection) => T): (db: Connection) => T {
  const known = new WeakMap<Connection, { revision: number; value: T }>();
  return (db) => {
    const revision = requireMeta(db, 'revision');
    let entry = known.get(db);
    if (entry?.revision !== revision) known.set(db, (entry = { revision, value: work(db) }));
    return entry.value;
  };
}
