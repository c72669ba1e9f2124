import { differences } from '../../railml/assets/differences.ts';
import { isAssetTag } from '../../railml/catalogue/elements.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { roleOf } from '../../railml/document/outline.ts';
import { ownValues } from '../../railml/nodes.ts';
import { parseElement } from '../../railml/xml/parse.ts';
import type { Connection } from '../file/connection.ts';
import type { SqlModel } from './model.ts';

export type ChangeKind = 'added' | 'changed' | 'removed';

export interface StoredChange {
  node: number;
  tag: string;
  id: string | null;
  name: string | null;
  /** Empty where the change concerns the whole node. */
  field: string;
  change: ChangeKind;
  before: Value;
  after: Value;
}

/** Also of a node that is removed. */
export function idOfNode(db: Connection, key: number | null): string | null {
  return db.value<string | null>('SELECT id FROM node WHERE key = ?', key) ?? null;
}

/** Replaces a node's rows in the list of net changes. */
export function noteDifferences(model: SqlModel, { key, tag }: { key: number; tag: string }, xml: string | null): void {
  const { db, dialect } = model;
  db.run('DELETE FROM change WHERE node = ?', key);
  const source = model.sourceXml(key);
  const [home, host] = [model.firstHost(key), model.node(key)?.host ?? null];
  const hasMoved = source !== null && xml !== null && home !== host;
  if (source === xml && !hasMoved) return;
  const insert = (field: string, change: ChangeKind, before: Value, after: Value): void => {
    db.run(
      'INSERT INTO change VALUES (?, ?, ?, ?, ?)',
      key,
      field,
      change,
      JSON.stringify(before),
      JSON.stringify(after),
    );
  };
  // Containers come and go with their items, and are not changes of their own.
  if (roleOf(parseElement(xml ?? source ?? '', dialect), [], dialect.version) === 'frame') return;
  const isAsset = isAssetTag(tag, dialect.version);
  const fields =
    isAsset && source !== null && xml !== null
      ? differences(model, tag, model.sourceValues(key), ownValues(model.node(key)))
      : [];
  if (hasMoved) fields.push({ field: 'track', before: idOfNode(db, home), after: idOfNode(db, host) });
  for (const { field, before, after } of fields) insert(field, 'changed', before, after);
  // The XML stands in as the value, so that a later edit of an added asset counts as not yet exported.
  if (fields.length === 0) insert('', source === null ? 'added' : xml === null ? 'removed' : 'changed', null, xml);
}

export function storedChanges(db: Connection): StoredChange[] {
  return db
    .rows<StoredChange & { before: string; after: string }>(
      `SELECT c.node, n.tag, n.id, n.name, c.field, c.change, c.before, c.after
       FROM change c CROSS JOIN node n ON n.key = c.node ORDER BY c.node, c.field IN ('intrinsicCoord', 'pos'), c.field`,
    )
    .map((row) => ({ ...row, before: JSON.parse(row.before) as Value, after: JSON.parse(row.after) as Value }));
}

/** The keys of a node's changed fields. An empty key stands for the whole node. */
export function changedFields(db: Connection, node: number, half: number | null): string[] {
  return db.values<string>('SELECT field FROM change WHERE node IN (?, ?)', node, half);
}

export function countChanges(db: Connection): number {
  return db.value<number>('SELECT count(*) FROM change') ?? 0;
}

/** How many changes of the last export have been taken back since. */
function countRetracted(db: Connection): number {
  return (
    db.value<number>(
      'SELECT count(*) FROM exported e WHERE NOT EXISTS (SELECT 1 FROM change c WHERE e.node = c.node AND e.field = c.field)',
    ) ?? 0
  );
}

/** How many changes the last export lacks, counting those that were taken back since. */
export function countUnexported(db: Connection): number {
  const lacking = db.value<number>(
    'SELECT count(*) FROM change c WHERE c.after IS NOT (SELECT after FROM exported e WHERE e.node = c.node AND e.field = c.field)',
  );
  return (lacking ?? 0) + countRetracted(db);
}

export type ChangeSnapshot = [node: number, field: string, after: string][];

export function snapshotChanges(db: Connection): ChangeSnapshot {
  return db.tuples('SELECT node, field, after FROM change');
}

export function markExported(db: Connection, snapshot: ChangeSnapshot): void {
  db.run('DELETE FROM exported');
  for (const row of snapshot) db.run('INSERT INTO exported VALUES (?, ?, ?)', ...row);
}

export function editedNodes(db: Connection): number[] {
  return db.values('SELECT DISTINCT node FROM change');
}

/** For an older format: what has gone with a change of its track was exported when that was. */
export function markExportedWithTracks(db: Connection): void {
  db.run(
    `INSERT OR IGNORE INTO exported SELECT c.node, c.field, c.after FROM change c CROSS JOIN node n ON n.key = c.node
     WHERE n.parent = n.host AND c.field = '' AND c.node NOT IN (SELECT key FROM step_node)
       AND n.host IN (SELECT node FROM exported JOIN change USING (node, field, after))`,
  );
}
