import { randomUUID } from 'node:crypto';
import type { Value, Values } from '../catalogue/field.ts';
import { differingKeys, EXISTS, sameMeaning } from '../merge/state.ts';
import { currentOf, type Lineage } from './lineage.ts';
import { standingOf } from './standing.ts';
import type { FieldHistory, FieldVersion, History, Signature } from './types.ts';

// What one workspace writes into an entity's history.

export type Stamp = Signature & Pick<FieldVersion, 'cause' | 'step' | 'undo' | 'workbook'>;

export const NO_HISTORY: History = { names: [], fields: {} };

export function mapFields(history: History, map: (field: FieldHistory, key: string) => FieldHistory): History {
  const fields = Object.entries(history.fields).map(([key, field]) => [key, map(field, key)] as const);
  return { ...history, fields: Object.fromEntries(fields) };
}

export function mapVersions(history: History, map: (version: FieldVersion, key: string) => FieldVersion): History {
  return mapFields(history, (field, key) => ({ ...field, versions: field.versions.map((each) => map(each, key)) }));
}

export function versionsIn(history: History | undefined): FieldVersion[] {
  return Object.values(history?.fields ?? {}).flatMap(({ versions }) => versions);
}

/** The versions that no other crew's version has replaced. */
export function headsOf({ versions }: FieldHistory): FieldVersion[] {
  const replaced = new Set(versions.flatMap(({ replaces }) => replaces));
  const heads = versions.filter(({ token }) => !replaced.has(token));
  return heads.length > 0 ? heads : versions;
}

/** The history of a field that has always had this value. */
export function constant(value: Value | undefined, lineage: Lineage): FieldHistory {
  const first = lineage.find(({ isUnread }) => !isUnread) ?? currentOf(lineage);
  return { office: [[first.id, value ?? null]], versions: [] };
}

export function withVersion(
  field: FieldHistory,
  change: Pick<FieldVersion, 'before' | 'value'>,
  stamp: Stamp,
  lineage: Lineage,
): FieldHistory {
  const replaces = headsOf(field).map(({ token }) => token);
  const version = { ...stamp, ...change, token: randomUUID(), replaces, seen: currentOf(lineage).id };
  return { ...field, versions: [...field.versions, version] };
}

/** The office's latest values in the very words of the source. Restating a value in other ids or figures is no change. */
export function anchored(history: History, source: Values): History {
  if (!source[EXISTS]) return history;
  return mapFields(history, ({ office, versions }, key) => ({
    office: office.map(([revision, value], at) => [revision, at < office.length - 1 ? value : (source[key] ?? null)]),
    versions,
  }));
}

/** A removed entity keeps its last values in `state`. */
function withState(history: History, state: Values): History {
  return { names: history.names, fields: history.fields, ...(state[EXISTS] ? {} : { last: state }) };
}

/** Adds a version for each field that an edit has changed. */
export function withEdit(history: History, was: Values, is: Values, stamp: Stamp, lineage: Lineage): History {
  const fields = { ...history.fields };
  for (const key of differingKeys(was, is)) {
    const change = { before: was[key] ?? null, value: is[key] ?? null };
    fields[key] = withVersion(fields[key] ?? constant(was[key], lineage), change, stamp, lineage);
  }
  return withState({ ...history, fields }, is);
}

/** Makes the history say what the entity holds, by one more version wherever something else stands in it. */
export function settled(history: History, state: Values, signature: Signature, lineage: Lineage): History {
  const agreeing = mapFields(history, (field, key) => {
    const [{ value: before }, value] = [standingOf(key, field, lineage), state[key] ?? null];
    if (before !== undefined && sameMeaning(key, before, value)) return field;
    return withVersion(field, { before: before ?? value, value }, { ...signature, cause: 'consequence' }, lineage);
  });
  return withState(agreeing, state);
}

/** The versions whose values a file that is written now would hold, and that have not left before. */
export function unsentIn(history: History, lineage: Lineage): FieldVersion[] {
  return Object.entries(history.fields).flatMap(([key, field]) => {
    const unsent = headsOf(field).filter(({ left }) => left === undefined);
    const standing = unsent.length > 0 ? standingOf(key, field, lineage).value : undefined;
    return unsent.filter(({ value }) => standing !== undefined && sameMeaning(key, value, standing));
  });
}

export function withLeft(history: History, sent: FieldVersion[], revision: string): History {
  const isSent = (version: FieldVersion): boolean => sent.some(({ token }) => token === version.token);
  return mapVersions(history, (version) => (isSent(version) ? { left: revision, ...version } : version));
}
