import { createHash } from 'node:crypto';
import { elementNamed, idKeyOf, ownerIdIn } from '../catalogue/elements.ts';
import type { Field, Values } from '../catalogue/field.ts';
import { textOf } from '../catalogue/values.ts';
import { OTHER_SPOTS } from '../position/spots.ts';
import type { Version } from '../version.ts';
import type { Renumbering } from './renumbering.ts';
import { HOST, stateFields, translated, withIds } from './state.ts';

// An exporter may deal out all ids of a country anew. Weighing every entity's traits would then take minutes and
// gigabytes, so those that are alike in all but ids, and like no other, are paired first by a checksum.

/** An entity that is as imported. */
export interface Untouched {
  key: number;
  tag: string;
  values: Values;
  hostId: string | null;
  trackName: string | null;
}

/** What an entity says, without its own ids. */
interface Print {
  key: number;
  id: string;
  checksum: number;
  /** The ids that it refers to, with a space between. */
  targets: string;
}

/** `rename` says how the ids that an entity refers to count in its checksum. */
function* printsOf(version: Version, entities: Iterable<Untouched>, rename: (id: string) => string): Generator<Print> {
  const owners = new Map<string, number>();
  const fieldsByTag = new Map<string, Map<string, Field>>();
  for (const { key, tag, values, hostId, trackName } of entities) {
    const fields = fieldsByTag.get(tag) ?? new Map(stateFields(version, tag).map((field) => [field.key, field]));
    fieldsByTag.set(tag, fields);
    if (hostId !== null) values[HOST] = hostId;
    const id = textOf(values[idKeyOf(tag)]) ?? '';
    const targets: string[] = [];
    const noting = (target: string): string => (targets.push(target), rename(target));
    // An interlocking half says little of its own. Its physical asset comes before it in a file.
    let text = `${tag} ${trackName} ${owners.get(ownerIdIn(tag, values) ?? '')}`;
    for (const name in values) {
      const field = fields.get(name);
      if (field?.type === 'id') continue;
      let value = values[name];
      if (field?.type === 'reference') value = withIds(field, value, noting);
      else if (name === OTHER_SPOTS) value = translated(version, tag, { [name]: value ?? null }, noting)[name];
      text += `\n${name} ${String(value)}`;
    }
    const checksum = createHash('sha1').update(text).digest().readUIntBE(0, 6);
    if (elementNamed(version, tag)?.half) owners.set(id, checksum);
    yield { key, id, checksum, targets: targets.join(' ') };
  }
}

/** The pairs whose checksum no third entity has. */
function alike(olds: Iterable<Print>, nexts: Iterable<Print>): [old: Print, next: Print][] {
  const found = new Map<number, [Print, Print?] | null>();
  for (const old of olds) found.set(old.checksum, found.has(old.checksum) ? null : [old]);
  for (const next of nexts) {
    const pair = found.get(next.checksum);
    if (pair) found.set(next.checksum, pair[1] ? null : [pair[0], next]);
  }
  return [...found.values()].filter((pair): pair is [Print, Print] => Boolean(pair?.[1]));
}

export interface Twins {
  /** Each twin's key in the newer source, by its key in the older. */
  keys: Map<number, number>;
  /** The same for their ids, and for the ids that they refer to. */
  ids: Map<string, string>;
}

export interface Revision {
  keys: number[];
  read(keys: number[]): Iterable<Untouched>;
}

/** `renumberingWith` starts from the ids that it is given. */
export function twinsOf(
  version: Version,
  old: Revision,
  next: Revision,
  renumberingWith: (ids: Map<string, string>) => Renumbering,
): Twins {
  const { keys, ids }: Twins = { keys: new Map(), ids: new Map() };
  const round = (renameOld: (id: string) => string, renameNext: (id: string) => string): [Print, Print][] => {
    const taken = new Set(keys.values());
    const [olds, nexts] = [old.keys.filter((key) => !keys.has(key)), next.keys.filter((key) => !taken.has(key))];
    return alike(printsOf(version, old.read(olds), renameOld), printsOf(version, next.read(nexts), renameNext));
  };
  const noteIds = (pairs: [Print, Print][]): void => {
    for (const [before, after] of pairs) if (before.id && after.id && !ids.has(before.id)) ids.set(before.id, after.id);
  };

  // First whatever they refer to. What most of them then refer to instead tells the new ids of what is no asset.
  const candidates = round(
    () => '_',
    () => '_',
  );
  noteIds(candidates);
  const renumbering = renumberingWith(ids);
  for (const [before, after] of candidates)
    renumbering.vote(before.targets.split(' '), after.targets.split(' '), before.id !== after.id);
  const idFor = (id: string): string => id && renumbering.idFor(id);
  for (const [before, after] of candidates) {
    const targets = before.targets.split(' ');
    if (targets.map(idFor).join(' ') !== after.targets) continue;
    keys.set(before.key, after.key);
    for (const id of targets.filter(Boolean)) ids.set(id, idFor(id));
  }
  for (const [{ key, id }] of candidates) if (!keys.has(key)) ids.delete(id);

  // Then those that only their references tell apart, such as tracks of one name.
  const others = round(
    (id) => ids.get(id) ?? ` ${id}`,
    (id) => id,
  );
  noteIds(others);
  for (const [before, after] of others) keys.set(before.key, after.key);
  return { keys, ids };
}
