import type { Field, Value, Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { firstsOf, itemsOf, joinItem, sameValue, splitItem } from '../catalogue/values.ts';
import { OBSERVED_KEYS } from '../fields/read.ts';
import type { Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { statedKm } from '../position/position.ts';
import { OTHER_SPOTS, otherSpotsOf, spotsOf, spotText } from '../position/spots.ts';
import type { Version } from '../version.ts';

export type Side = 'mine' | 'theirs';

/** Who has changed a value that the two sides differ in, and from what. */
export interface Verdict {
  by: Side | 'both';
  base: Value;
  /** Set for an id that Trackside made up. It is never in dispute, and says nothing of other fields. */
  isIncidental?: boolean;
  /** Who gave each side its value. */
  who?: Record<Side, string>;
  /** Where the office's file repeats a value of ours that we have replaced, or goes back to one that a crew corrected. */
  office?: 'echo' | 'return';
}

/** Keys of a state that are no fields: whether the entity exists, its railML 2 track, and all else that it holds. */
export const EXISTS = '';
export const HOST = '#track';
export const REST = '#rest';

/** The fields that two keys of a state are known by everywhere else. */
export const SHOWN_AS: Record<string, string> = { measure: 'mileage', [HOST]: 'track' };

/** One entity as the two sides have it. A side that has removed it keeps the values that it last had. */
export interface Pair extends Record<Side, Values> {
  /** Stays the same from one review of a file to the next. */
  name: string;
  tag: string;
  judge(key: string): Verdict;
  /** Why a removal or a field is in dispute, where the values do not show it. */
  objections?: Record<string, string>;
  /** For an addition that each side has under an id of its own: the one that the references of both have been put in. */
  commonId?: string;
  /** The name of the entity that the side which lacks this one takes it to be. */
  double?: string;
}

export function otherSide(side: Side): Side {
  return side === 'mine' ? 'theirs' : 'mine';
}

/** An entity's stored values in the form that is compared: with the mileage in metres, whatever the file's unit. */
export function stateOf(model: Model, values: Values): Values {
  const state: Values = {};
  for (const key in values) if (!OBSERVED_KEYS.includes(key)) state[key] = values[key] ?? null;
  state[EXISTS] = true;
  const km = statedKm(model, spotsOf(values)[0]);
  if (km) state['measure'] = km.metres;
  return state;
}

/** The order of a list means nothing, except that of a track's net elements and of further locations. */
export function sameMeaning(key: string, a: Value | undefined, b: Value | undefined): boolean {
  const isSet = Array.isArray(a) && Array.isArray(b) && key !== 'associatedNetElement' && key !== OTHER_SPOTS;
  return isSet ? sameValue(a.toSorted(), b.toSorted()) : sameValue(a, b);
}

export function differingKeys(a: Values, b: Values): string[] {
  return Object.keys({ ...a, ...b }).filter((key) => !sameMeaning(key, a[key], b[key]));
}

const HOST_FIELD: Field = {
  key: HOST,
  label: 'Track',
  type: 'reference',
  help: '',
  section: 'Location',
  required: true,
  targets: ['track'],
};

const OTHER_SPOTS_FIELD: Field = {
  key: OTHER_SPOTS,
  label: 'Further locations',
  type: 'text',
  help: '',
  section: 'Location',
  list: true,
};

export function stateFields(version: Version, tag: string): Field[] {
  return [...fieldsOfTag(version, tag).filter((field) => field.place), HOST_FIELD, OTHER_SPOTS_FIELD];
}

const referenceFields = new Map<string, Field[]>();

export function referencesIn(version: Version, tag: string): Field[] {
  const fields =
    referenceFields.get(version + tag) ?? stateFields(version, tag).filter(({ type }) => type === 'reference');
  referenceFields.set(version + tag, fields);
  return fields;
}

/** Whether one of a node's fields names the id. Its other references are the office's, like those of a route. */
export function refersByField(version: Version, node: Node, id: string): boolean {
  return referencesIn(version, node.tag).some((field) => firstsOf(field, ownValues(node)[field.key]).includes(id));
}

/** The ids that a field refers to now, and did not in `base`. */
export function newTargets(field: Field, base: Values, now: Values): string[] {
  const earlier = firstsOf(field, base[field.key]);
  return firstsOf(field, now[field.key]).filter((id) => !earlier.includes(id));
}

/** A reference field's value with each id replaced, or left out where `replace` gives null. */
export function withIds(field: Field, value: Value | undefined, replace: (id: string) => string | null): Value {
  if (!field.list) return firstsOf(field, value).map(replace)[0] ?? null;
  const items = itemsOf(value).flatMap((item) => {
    const [id, second] = splitItem(field, item);
    const replaced = replace(id);
    return replaced === null ? [] : joinItem(field, [replaced, second]);
  });
  return items.length > 0 ? items : null;
}

export function translated(version: Version, tag: string, values: Values, replace: (id: string) => string): Values {
  const stated = referencesIn(version, tag).filter(({ key }) => key in values);
  const renamed = (id: string | undefined): string | undefined => id && replace(id);
  const others = otherSpotsOf(values).map((spot) =>
    spotText({
      ...spot,
      netElementRef: renamed(spot.netElementRef),
      positioningSystemRef: renamed(spot.positioningSystemRef),
    }),
  );
  return {
    ...values,
    ...(others.length > 0 ? { [OTHER_SPOTS]: others } : {}),
    ...Object.fromEntries(stated.map((field) => [field.key, withIds(field, values[field.key], replace)])),
  };
}
