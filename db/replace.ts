import { Refusal } from '../railml/refusal.ts';
import type { Connection } from './connection.ts';
import { tokensOf } from './history/stored.ts';
import { requireMeta, writeMeta } from './meta.ts';

/**
 * Makes a workspace a copy of `fresh`, in one transaction, so that programs which have it open simply see
 * the new state. It is refused if the workspace is no longer at `revision`.
 */
export async function replaceContent(live: Connection, fresh: Connection, revision: number): Promise<void> {
  writeMeta(fresh, 'revision', revision + 1);
  await fresh.copyTo(live.path, () => {
    if (requireMeta(live, 'revision') !== revision)
      throw new Refusal('The workspace was edited meanwhile, so nothing was changed. Try again.');
  });
  live.pragma('wal_checkpoint(TRUNCATE)');
}

/** Whether `other` has edits or notes that `db` has never seen. */
export function hasUnseenWork(db: Connection, other: Connection): boolean {
  const seen = new Set([...tokensOf(db), ...db.values<string>('SELECT id FROM note')]);
  return [...tokensOf(other), ...other.values<string>('SELECT id FROM live_note')].some((token) => !seen.has(token));
}
