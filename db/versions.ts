import { randomUUID } from 'node:crypto';
import { valuesInXml } from '../railml/assets/differences.ts';
import type { Value, Values } from '../railml/catalogue/field.ts';
import { isAssetTag } from '../railml/document/outline.ts';
import { differingKeys, EXISTS, HOST, stateOf } from '../railml/merge/state.ts';
import { idOfNode } from './changes.ts';
import type { Connection } from './connection.ts';
import type { SqlModel } from './model.ts';
import type { Write } from './store.ts';

/**
 * One value that a field was given. Its token is unique across laptops and travels with merges, so two
 * workspaces can tell which of each other's edits they have seen. A field's last row is its current one.
 */
export interface FieldVersion {
  node: number;
  field: string;
  token: string;
  value: Value;
  who: string;
  at: string;
}

export interface Signature {
  who: string;
  at: string;
}

const COLUMNS = 'node, field, token, value, who, at';

function parsed(row: FieldVersion): FieldVersion {
  return { ...row, value: JSON.parse(String(row.value)) as Value };
}

/** Only the rows of a merge have a step, with which they are undone. Any other undo is an edit like the rest. */
export function insertVersions(db: Connection, versions: FieldVersion[], step: number | null): void {
  for (const { node, field, token, value, who, at } of versions) {
    db.run(
      `INSERT INTO version (step, ${COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?)`,
      step,
      node,
      field,
      token,
      JSON.stringify(value),
      who,
      at,
    );
  }
}

export function isMerge(db: Connection, step: number): boolean {
  return db.value('SELECT 1 FROM version WHERE step = ?', step) !== undefined;
}

/** By node, oldest first. */
export function versionsByNode(db: Connection): Map<number, FieldVersion[]> {
  const byNode = new Map<number, FieldVersion[]>();
  for (const row of db.rows<FieldVersion>(`SELECT ${COLUMNS} FROM live_version ORDER BY seq`)) {
    const rows = byNode.get(row.node) ?? [];
    byNode.set(row.node, rows);
    rows.push(parsed(row));
  }
  return byNode;
}

/** Who last gave a field a value, or this very value. */
export function signatureOf(db: Connection, node: number, field: string, value?: Value): Signature | undefined {
  const text = value === undefined ? null : JSON.stringify(value);
  return db.row(
    'SELECT who, at FROM live_version WHERE node = ? AND field = ? AND value = coalesce(?, value) ORDER BY seq DESC',
    node,
    field,
    text,
  );
}

/** The versions that writes make. Of a record that is no asset, only that it was written is noted. */
export function versionsOf(model: SqlModel, writes: Write[], signature: Signature): FieldVersion[] {
  const token = randomUUID();
  return writes.flatMap(({ key, before, after, parentBefore }) => {
    const version = (field: string, value: Value | undefined): FieldVersion => ({
      node: key,
      field,
      token: field === EXISTS ? randomUUID() : token,
      value: value ?? null,
      ...signature,
    });
    if (after === null) return version(EXISTS, null);
    if (!isAssetTag(model.node(key)?.tag ?? '', model.dialect.version)) return version(EXISTS, true);
    const state = (xml: string): Values => stateOf(model, valuesInXml(model, xml));
    const [was, is] = [before === null ? { ...lastKnown(model, key), [EXISTS]: null } : state(before), state(after)];
    const changed = differingKeys(was, is).flatMap((field) => (field === HOST ? [] : version(field, is[field])));
    const host = model.node(key)?.host ?? null;
    if (host === null) return changed;
    const earlier =
      was[HOST] ?? idOfNode(model.db, parentBefore === null ? model.firstHost(key) : model.hostOf(parentBefore));
    const track = idOfNode(model.db, host);
    return earlier === track ? changed : [...changed, version(HOST, track)];
  });
}

/** The state that a removed record last had. */
export function lastKnown(model: SqlModel, key: number): Values {
  const rows = model.db
    .rows<FieldVersion>(`SELECT ${COLUMNS} FROM live_version WHERE node = ? ORDER BY seq`, key)
    .map(parsed);
  return {
    ...stateOf(model, valuesInXml(model, model.sourceXml(key))),
    ...Object.fromEntries(rows.map(({ field, value }) => [field, value])),
    [EXISTS]: null,
  };
}
