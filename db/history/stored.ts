import { assetOfNode } from '../../railml/assets/halves.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { currentOf, idOfFile, type Exports, type Lineage } from '../../railml/history/lineage.ts';
import type { FieldVersion, History } from '../../railml/history/types.ts';
import { headsOf, unsentIn, versionsIn, withLeft } from '../../railml/history/versions.ts';
import type { Model } from '../../railml/model.ts';
import type { Connection } from '../file/connection.ts';
import { readMeta, requireMeta, writeMeta } from '../file/meta.ts';

/** The versions that something which leaves the workspace holds, by node. */
export type Held = Map<number, FieldVersion[]>;

export function lineageOf(db: Connection): Lineage {
  const known = readMeta(db, 'lineage');
  if (known) return known;
  const { name, sha256, importedAt, writtenAt } = requireMeta(db, 'source');
  const at = writtenAt ?? importedAt;
  const earlier = (readMeta(db, 'earlierSources') ?? []).map((each) => ({ id: idOfFile(each), at, isUnread: true }));
  return [...earlier, { id: idOfFile(sha256), name, at, ...(earlier.length === 0 && { isImported: true }) }];
}

export function exportsOf(db: Connection): Exports {
  return readMeta(db, 'exports') ?? {};
}

export function addExports(db: Connection, exports: Exports): void {
  writeMeta(db, 'exports', { ...exports, ...exportsOf(db) });
}

export function readHistory(db: Connection, node: number): History | undefined {
  return db.parsed<History>('SELECT data FROM history WHERE node = ?', node)[0];
}

export function saveHistory(db: Connection, node: number, history: History): void {
  const isUnsent = Object.values(history.fields).some((field) => headsOf(field).some(({ left }) => !left));
  db.run('INSERT OR REPLACE INTO history VALUES (?, ?, ?)', node, Number(isUnsent), JSON.stringify(history));
}

export function nodesWithHistory(db: Connection): number[] {
  return db.values('SELECT node FROM history');
}

export function tokensOf(db: Connection): string[] {
  return db.parsed<History>('SELECT data FROM history').flatMap((each) => versionsIn(each).map(({ token }) => token));
}

/** What a file that is written now holds for the first time. */
export function heldVersions(db: Connection): Held {
  const lineage = lineageOf(db);
  const rows = db.tuples<[number, string]>('SELECT node, data FROM history WHERE is_unsent');
  return new Map(rows.map(([node, data]) => [node, unsentIn(JSON.parse(data) as History, lineage)]));
}

/** The same for tables of these kinds. The office may well type their values into its own file. */
export function heldVersionsOf(model: Model & { db: Connection }, kinds: Kind[]): Held {
  const isInTable = (node: number): boolean => kinds.some((kind) => kind === assetOfNode(model, node)?.kind);
  return new Map([...heldVersions(model.db)].filter(([node]) => isInTable(node)));
}

/** Remembers what has left, so that it is known for an echo when it comes back. */
export function markLeft(db: Connection, held: Held): void {
  const lineage = lineageOf(db);
  for (const [node, versions] of held) {
    const history = readHistory(db, node);
    if (history) saveHistory(db, node, withLeft(history, versions, currentOf(lineage).id));
  }
}
