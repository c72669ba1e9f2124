import type { Value, Values } from '../catalogue/field.ts';
import { differingKeys, EXISTS, REST, sameMeaning } from '../merge/state.ts';
import { currentOf, rankIn, type JoinedLineage, type Lineage } from './lineage.ts';
import type { FieldHistory, FieldVersion, History, OfficeValue } from './types.ts';
import { constant, mapFields, versionsIn } from './versions.ts';

// Two histories of one entity become one by taking all that either knows. Nothing is decided here.

/** What one workspace knows of an entity. */
export interface Account {
  history: History;
  /** As it is or last was. Empty if the workspace has never had it. */
  state: Values;
  lineage: Lineage;
}

/** The office's value in each revision that the workspace knows. */
function officeValues({ history, state, lineage }: Account, key: string): Map<string, Value> {
  // Who has no trace of the entity knows only that their own source lacks it.
  if (!(EXISTS in state)) return new Map([[currentOf(lineage).id, null]]);
  const { office } = history.fields[key] ?? constant(state[key], lineage);
  const values = new Map<string, Value>();
  for (const [rank, { id, isUnread }] of lineage.entries()) {
    const row = office.findLast(([revision]) => rankIn(lineage, revision) <= rank);
    if (row && !isUnread) values.set(id, row[1]);
  }
  return values;
}

/** A revision says nothing of the fields of an entity that it lacks. */
function statedValues(account: Account, key: string): Map<string, Value> {
  const values = officeValues(account, key);
  if (key !== EXISTS) for (const [id, exists] of officeValues(account, EXISTS)) if (!exists) values.delete(id);
  return values;
}

function joinOffice(key: string, [home, away]: [Account, Account], lineage: Lineage): OfficeValue[] {
  // Where both know a revision, a side that has followed the field is believed before one that assumes no change.
  const trust = ({ history, state }: Account): number => (key in history.fields ? 2 : EXISTS in state ? 1 : 0);
  const [ours, theirs] = [statedValues(home, key), statedValues(away, key)];
  const known = new Map(trust(away) > trust(home) ? [...ours, ...theirs] : [...theirs, ...ours]);
  const rows: OfficeValue[] = [];
  for (const revision of lineage.filter(({ isUnread }) => !isUnread)) {
    const isHomeSource = revision === lineage.at(-1) && ours.has(revision.id);
    const [values, last] = [isHomeSource ? ours : known, rows.at(-1)];
    const value = values.has(revision.id) ? values.get(revision.id) : last?.[1];
    if (!last || !sameMeaning(key, last[1], value)) rows.push([revision.id, value ?? null]);
  }
  return rows;
}

/** Who started from an export has seen the revision that it was made on, and the crew's values that it held. */
function rebased(account: Account, key: string, others: FieldVersion[], { exported }: JoinedLineage): FieldVersion[] {
  return (account.history.fields[key]?.versions ?? []).map((version) => {
    const [seen, left] = [exported[version.seen], exported[version.left ?? '']];
    if (seen === undefined) return left === undefined ? version : { ...version, left };
    const held = officeValues(account, key).get(version.seen);
    const inExport = others.filter(
      (other) => other.left !== undefined && !(other.seen in exported) && sameMeaning(key, other.value, held),
    );
    const replaces = [...version.replaces, ...inExport.map(({ token }) => token)];
    return { ...version, seen, replaces, ...(left && { left }) };
  });
}

/** The same version as two workspaces have it. The first has it in the ids and figures that are in force. */
function unite(version: FieldVersion, twin: FieldVersion, lineage: Lineage): FieldVersion {
  const inOrder = (...ids: (string | undefined)[]): string[] =>
    ids.filter((id) => id !== undefined).sort((a, b) => rankIn(lineage, a) - rankIn(lineage, b));
  const [left] = inOrder(version.left, twin.left);
  return {
    ...version,
    replaces: [...new Set([...version.replaces, ...twin.replaces])],
    seen: inOrder(version.seen, twin.seen)[1] ?? version.seen,
    ...(left && { left }),
    ...(twin.undo && { undo: twin.undo }),
  };
}

function joinVersions(ours: FieldVersion[], theirs: FieldVersion[], lineage: Lineage): FieldVersion[] {
  const byToken = new Map(ours.map((version) => [version.token, version]));
  for (const version of theirs) {
    const known = byToken.get(version.token);
    byToken.set(version.token, known ? unite(known, version, lineage) : version);
  }
  return [...byToken.values()];
}

/** `home` is the side whose source is the last revision. */
export function joinHistories(home: Account, away: Account, joined: JoinedLineage): History {
  const keys = new Set([
    ...Object.keys({ ...home.history.fields, ...away.history.fields }),
    ...differingKeys(home.state, away.state).filter((key) => key !== REST),
  ]);
  const fields = [...keys].map((key): [string, FieldHistory] => {
    const versions = ({ history }: Account): FieldVersion[] => history.fields[key]?.versions ?? [];
    const ours = rebased(home, key, versions(away), joined);
    const theirs = rebased(away, key, versions(home), joined);
    const office = joinOffice(key, [home, away], joined.lineage);
    return [key, { office, versions: joinVersions(ours, theirs, joined.lineage) }];
  });
  return { names: [...new Set([...home.history.names, ...away.history.names])], fields: Object.fromEntries(fields) };
}

/**
 * An earlier history that an undo brings back, with what has left the workspace since. That cannot be called
 * back, and must be known for an echo when it returns.
 */
export function withWhatLeft(earlier: History, current: History, state: Values, lineage: Lineage): History {
  const known = new Set(versionsIn(earlier).map(({ token }) => token));
  const isOwn = ({ token, step }: FieldVersion): boolean => step !== undefined && !known.has(token);
  const inForce = (revision: string): string => lineage[rankIn(lineage, revision)]?.id ?? revision;
  const fields = { ...earlier.fields };
  for (const [key, { versions }] of Object.entries(current.fields))
    if (versions.some((version) => isOwn(version) && version.left)) fields[key] ??= constant(state[key], lineage);

  return mapFields({ ...earlier, fields }, (field, key) => {
    const versions = (current.fields[key]?.versions ?? []).map((version) => ({
      ...version,
      seen: inForce(version.seen),
      left: version.left && inForce(version.left),
    }));
    const own = versions.filter(isOwn);
    const tokens = field.versions.map(({ token }) => token);
    const kept = own.some(({ left }) => left) ? own : [];
    const since = kept.map((version) => ({ ...version, replaces: [...version.replaces, ...tokens] }));
    const marked = field.versions.map((version) => {
      const left = versions.find(({ token }) => token === version.token)?.left;
      return left ? { left, ...version } : version;
    });
    return { ...field, versions: [...marked, ...since] };
  });
}
