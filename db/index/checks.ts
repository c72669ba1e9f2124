import { Context } from '../../railml/checks/context.ts';
import type { Finding } from '../../railml/checks/finding.ts';
import { checkNode, scopeOf } from '../../railml/checks/run.ts';
import type { Node } from '../../railml/nodes.ts';
import type { Connection } from '../file/connection.ts';
import { readMeta, requireMeta, workspaceSettings, writeMeta } from '../file/meta.ts';
import { telegramStateOf } from '../site/telegrams.ts';
import type { SqlStore } from '../store.ts';
import { afterNewTelegrams, allTelegramNodes, telegramScope } from './telegram-checks.ts';
import type { Touched } from './touched.ts';

const BATCH = 250;
/** Milliseconds. A shorter slice of work has no time for a pass over all ids. */
const LONG_SLICE = 500;

const contexts = new WeakMap<SqlStore, { edition: number; lineSpeed: number; context: Context }>();

/** What a context knows of crowds serves every batch, until something is written. */
function contextFor(store: SqlStore): Context {
  const [{ edition }, { lineSpeed }] = [store, workspaceSettings(store.db)];
  let known = contexts.get(store);
  if (known?.edition !== edition || known.lineSpeed !== lineSpeed) {
    const context = new Context(store, lineSpeed, telegramStateOf(store.db).holdings);
    contexts.set(store, (known = { edition, lineSpeed, context }));
  }
  known.context.trim();
  return known.context;
}

function insert(db: Connection, findings: Iterable<Finding>): void {
  for (const { node, rule, mark = '', severity, field, message, measure, fix, otherFix, cause } of findings) {
    const row = [node, rule, mark, severity, field ?? null, message, measure ?? null];
    db.run(
      'INSERT OR REPLACE INTO finding VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...row,
      fix ? JSON.stringify([fix, otherFix]) : null,
      cause ?? null,
    );
  }
}

function checkAll(store: SqlStore, nodes: Node[]): Finding[] {
  const context = contextFor(store);
  return nodes.flatMap((node) => checkNode(node, context));
}

function* findingsOn(store: SqlStore, scope: Set<number>): Generator<Finding> {
  const keys = [...scope].sort((a, b) => a - b);
  for (let at = 0; at < keys.length; at += BATCH) yield* checkAll(store, store.toCheck(keys.slice(at, at + BATCH)));
}

function deleteFindings(db: Connection, keys: number[]): void {
  db.run('DELETE FROM finding WHERE node IN (SELECT value FROM json_each(?))', JSON.stringify(keys));
}

/** The nodes whose findings can differ after some writes. */
function scopeAfter(store: SqlStore, { reach, renamed }: Touched): Set<number> {
  const context = contextFor(store);
  const worded = renamed.size > 0 ? store.db.values<number>('SELECT DISTINCT node FROM finding') : [];
  return new Set([...scopeOf(reach, context), ...renamed, ...worded, ...telegramScope(store.db, context, reach)]);
}

function checkAgain(store: SqlStore, scope: Set<number>): void {
  deleteFindings(store.db, [...scope]);
  insert(store.db, findingsOn(store, scope));
}

/** Telegrams come and go by steps, by undoing them and by merges, so it is their state that is watched. */
function followTelegrams(store: SqlStore): void {
  const { db } = store;
  const { edition, holdings } = telegramStateOf(db);
  if (contexts.get(store)?.context.telegrams.holdings !== holdings) contexts.delete(store);
  if (edition === (readMeta(db, 'telegramsChecked') ?? '')) return;
  afterNewTelegrams(db, () => checkAgain(store, new Set(allTelegramNodes(db, contextFor(store)))));
  writeMeta(db, 'telegramsChecked', edition);
}

/** Makes every finding due again, as after a change of the line speed. */
export function restartChecks(db: Connection): void {
  writeMeta(db, 'checkedUpTo', -1);
}

export function checksArePending(db: Connection): boolean {
  return readMeta(db, 'checkedUpTo') !== null;
}

/** Rechecks what the writes since the last call can have changed. */
export function recheck(store: SqlStore, touched: Touched): void {
  followTelegrams(store);
  if (touched.reach.nodes.size + touched.renamed.size === 0) return store.giveUpRoom();
  checkAgain(store, scopeAfter(store, touched));
  if (touched.topology) restartChecks(store.db);
  store.giveUpRoom();
}

/** Notes which findings the imported file has, by taking all edits back for a moment. */
export function takeBaseline(store: SqlStore): void {
  const { db } = store;
  const { scope, findings } = store.tentatively(() => {
    for (const key of db.values<number>('SELECT key FROM patch ORDER BY key DESC'))
      store.write(key, store.sourceXml(key), null);
    const touched = store.takeTouched();
    const keys = touched.topology
      ? new Set([...touched.reach.nodes, ...db.values<number>('SELECT key FROM node')])
      : scopeAfter(store, touched);
    return { scope: keys, findings: [...findingsOn(store, keys)] };
  });
  writeMeta(db, 'baselineAt', requireMeta(db, 'revision'));
  db.exec('DELETE FROM baseline; INSERT INTO baseline SELECT node, rule, mark, severity FROM finding');
  for (const key of scope) db.run('DELETE FROM baseline WHERE node = ?', key);
  for (const { node, rule, mark = '', severity } of findings)
    db.run('INSERT OR REPLACE INTO baseline VALUES (?, ?, ?, ?)', node, rule, mark, severity);
}

/** Goes on with the check of the whole file for about this long. Returns the share that is done. */
export function continueChecks(store: SqlStore, milliseconds: number, withBaseline: boolean): number {
  const { db } = store;
  const deadline = performance.now() + milliseconds;
  let after = readMeta(db, 'checkedUpTo') ?? null;
  const idsAreUnique = after !== null && milliseconds >= LONG_SLICE && store.hasUniqueIds();
  while (after !== null) {
    const { nodes, last } = store.nextToCheck(after, BATCH, idsAreUnique);
    deleteFindings(
      db,
      nodes.map(({ key }) => key),
    );
    if (last === null && !withBaseline) {
      writeMeta(db, 'checkedUpTo', after);
      writeMeta(db, 'baselineAt', -1);
      return 1;
    }
    if (last === null) takeBaseline(store);
    else insert(db, checkAll(store, nodes));
    after = last;
    if (performance.now() > deadline) break;
  }
  writeMeta(db, 'checkedUpTo', after);
  if (after !== null) writeMeta(db, 'baselineAt', -1);
  return after === null
    ? 1
    : Math.min(
        0.99,
        after /
          (db.value<number>(
            'SELECT max(start + length) FROM (SELECT start, length FROM chunk ORDER BY start DESC LIMIT 1)',
          ) ?? 1),
      );
}
