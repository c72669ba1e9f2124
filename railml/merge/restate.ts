import { idKeyOf } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { textOf } from '../catalogue/values.ts';
import type { Lineage } from '../history/lineage.ts';
import type { History } from '../history/types.ts';
import { anchored, constant, mapFields, mapVersions } from '../history/versions.ts';
import { carryPlace, type Revisions } from './carry-place.ts';
import { withNamesAsIn, type Entry } from './entry.ts';
import { differingKeys, EXISTS, HOST, sameMeaning, stateFields, translated } from './state.ts';

/** An entity's states and history. */
export interface Restated {
  base: Values;
  now: Values;
  history: History;
}

/** All that is needed with one source on both sides, where only what both have added can go by two ids. */
export function inNewIds({ old: model, idFor, trackIds }: Revisions, old: Entry, next: Entry | undefined): Restated {
  const idKey = idKeyOf(old.tag);
  // An id that several entities share cannot tell which of them is meant, but the partner can.
  // Where both sides have added it, neither id is the office's, and their histories decide.
  const ownId = (id: string): string =>
    next && id === old.ids[0] ? (old.isNew && next.isNew ? id : (next.ids[0] ?? id)) : idFor(id);
  const rename = (values: Values): Values => {
    const renamed = translated(model.dialect.version, old.tag, values, idFor);
    const [id, track] = [textOf(values[idKey]), values[HOST] && trackIds.get(values[HOST])];
    return { ...renamed, ...(id !== null && { [idKey]: ownId(id) }), ...(track && { [HOST]: track }) };
  };
  const history = mapFields(old.history, ({ office, versions }, key) => {
    const renamed = (value: Values[string]): Values[string] => rename({ [key]: value })[key] ?? null;
    return {
      office: office.map(([revision, value]) => [revision, renamed(value)]),
      versions: versions.map((each) => ({ ...each, value: renamed(each.value), before: renamed(each.before) })),
    };
  });
  return { base: rename(old.base), now: rename(old.now), history };
}

/** The ids of locations and of a railML 2 track's ends are the exporter's own. */
function withExportersIds({ old: model }: Revisions, old: Entry, next: Entry, { base, now }: Restated): Values {
  const keys = stateFields(model.dialect.version, old.tag)
    .filter(({ readOnly, internal, type }) => readOnly || (internal && type === 'id'))
    .map(({ key }) => key)
    .filter((key) => now[key] && next.base[key] && (old.isNew || base[key] === now[key]));
  return Object.fromEntries(keys.map((key) => [key, next.base[key] ?? null]));
}

/** An entity of the older source in the ids and the figures of the newer, so that only real changes are left to differ. */
export function restated(revisions: Revisions, old: Entry, next: Entry | undefined, lineage: Lineage): Restated {
  const renamed = inNewIds(revisions, old, next);
  const office = next && !next.isNew ? withNamesAsIn(renamed.base, next.base) : { [EXISTS]: null };
  const placed = carryPlace(revisions, old, renamed, office);
  const ids = next ? withExportersIds(revisions, old, next, renamed) : {};
  const [base, now] = [old.isNew ? {} : { ...placed.base, ...ids }, { ...placed.now, ...ids }];

  const history = mapVersions(renamed.history, (version, key) =>
    sameMeaning(key, version.value, renamed.now[key]) ? { ...version, value: now[key] ?? null } : version,
  );
  for (const key of now[EXISTS] ? differingKeys(base, now) : [])
    if (!old.isNew) history.fields[key] ??= constant(base[key], lineage);
  return { base, now, history: anchored(history, base) };
}
