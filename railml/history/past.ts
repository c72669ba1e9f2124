import { group } from 'd3-array';
import type { Value, Values } from '../catalogue/field.ts';
import { EXISTS, sameMeaning } from '../merge/state.ts';
import { rankIn, type Lineage } from './lineage.ts';
import type { FieldHistory, FieldVersion, History, Signature } from './types.ts';

// What a history tells of an entity's past.

/** An edit and its undoing have left no trace anywhere, unless the edit got out in between. */
export function lastingVersions(versions: FieldVersion[]): FieldVersion[] {
  const gotOut = versions.some(({ undo, left }) => undo === 'undone' && left);
  return versions.filter(({ undo }) => gotOut || !undo);
}

/** Who gave a field the value that it has. A value that has come back is its author's again. */
export function authorOf(history: History | undefined, key: string, value?: Value): Signature | undefined {
  const versions = history?.fields[key]?.versions ?? [];
  const fitting = versions.filter((version) => value === undefined || sameMeaning(key, version.value, value));
  return (
    fitting.findLast(({ cause, undo }) => !cause && !undo) ??
    fitting.findLast(({ cause }) => cause !== 'consequence') ??
    fitting.at(-1)
  );
}

/** The values that a field has had, and that a crew or the office has replaced. Adding an entity replaces nothing. */
export function replacedValues({ fields }: History, key: string): Value[] {
  const { office = [], versions = [] } = fields[key] ?? {};
  const additions = fields[EXISTS] ?? { office: [], versions: [] };
  const byOffice = office.filter(([revision], at) => {
    const isBeforeAddition = at === 0 && additions.office[0]?.[1] === null && additions.office[0][0] === revision;
    return at < office.length - 1 && !isBeforeAddition;
  });
  const byCrews = lastingVersions(versions).filter(
    ({ at, before }) => before !== null || !additions.versions.some((each) => each.at === at),
  );
  return [...byOffice.map(([, value]) => value), ...byCrews.map(({ before }) => before)];
}

/** The entity as it was before each action of a crew, the latest first. */
export function earlierStates({ fields }: History, now: Values): Values[] {
  const changes = Object.entries(fields).flatMap(([key, { versions }]) =>
    lastingVersions(versions).map(({ at, before }) => ({ key, at, before })),
  );
  const states: Values[] = [];
  for (const [, same] of [...group(changes, ({ at }) => at)].sort(([a], [b]) => b.localeCompare(a)))
    states.push({ ...(states.at(-1) ?? now), ...Object.fromEntries(same.map(({ key, before }) => [key, before])) });
  return states.filter((state) => state[EXISTS]);
}

/** The entity as the office had it before each revision that changed it. */
export function officeStates({ fields }: History, now: Values, lineage: Lineage): Values[] {
  const all = Object.entries(fields);
  const ranks = new Set(all.flatMap(([, { office }]) => office.map(([revision]) => rankIn(lineage, revision))));
  const valueAt = ({ office }: FieldHistory, rank: number): Value =>
    office.findLast(([revision]) => rankIn(lineage, revision) <= rank)?.[1] ?? null;
  return [...ranks]
    .map((rank) => ({ ...now, ...Object.fromEntries(all.map(([key, field]) => [key, valueAt(field, rank)])) }))
    .filter((state) => state[EXISTS]);
}
