import { isHalfTag, withoutHalf } from '../catalogue/elements.ts';
import type { Field, Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { firstsOf, sameValue } from '../catalogue/values.ts';
import type { Store } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { OTHER_SPOTS } from '../position/spots.ts';
import { Refusal } from '../refusal.ts';
import { checkIdChange, checkNotRemoved } from './constraints.ts';
import { change, fieldsUnder, pickValues, rewrite } from './entity.ts';
import { POSITION_INPUTS } from './move.ts';
import { POSITION_KEYS } from './place.ts';
import { moveToTrack } from './rehouse.ts';

const NAME_KEYS = ['name', 'name.language', 'name.description', 'otherNames'];

function isOfPlace(key: string): boolean {
  return POSITION_INPUTS.includes(key) || key === 'track';
}

function isAtItsPlace(now: Values, original: Values): boolean {
  return POSITION_KEYS.every((key) => key === OTHER_SPOTS || sameValue(now[key], original[key]));
}

/** The keys that must go back together with this one for the entity to make sense. */
function companions(fields: Field[], key: string, now: Values, original: Values, hasChangedElement: boolean): string[] {
  const comesOrGoes = (field: Field): boolean => (now[field.key] === undefined) !== (original[field.key] === undefined);
  const keys = isOfPlace(key) ? [...POSITION_KEYS] : [key];
  // A direction is told along the element, so it goes back with that.
  if (isOfPlace(key) && hasChangedElement) keys.push('applicationDirection');
  if (key === 'applicationDirection' && now[OTHER_SPOTS] && isAtItsPlace(now, original)) keys.push(OTHER_SPOTS);
  if (/^track(Begin|End)\.pos$/.test(key)) keys.push(key.replace('pos', 'absPos'));
  // Clearing the first name moved the second up, so they go back together.
  const others = fields.find((field) => field.key === 'otherNames');
  const movedUp =
    others && now['name'] !== original['name'] && now['name'] === firstsOf(others, original['otherNames'])[0];
  if (movedUp && NAME_KEYS.includes(key)) keys.push(...NAME_KEYS);
  for (const anchor of fields.filter(comesOrGoes)) {
    const under = fieldsUnder(fields, anchor);
    const needed = under.some(
      (field) => keys.includes(field.key) && (field.required === true || now[anchor.key] === undefined),
    );
    if (keys.includes(anchor.key) || needed) keys.push(anchor.key, ...under.map((field) => field.key));
  }
  return keys.filter((each) => each === OTHER_SPOTS || fields.some((field) => field.key === each && field.place));
}

/** Puts one field of an entity back as it was imported, valid or not. */
export function revertField(store: Store, node: Node, key: string): void {
  if (store.sourceXml(node.key) === null) {
    if (isHalfTag(node.tag) && ['refersTo', 'id'].includes(withoutHalf(key)))
      throw new Refusal('This half was added since the import. Remove it instead.', key);
    return change(store, node, { [key]: null });
  }
  const fields = fieldsOfTag(store.dialect.version, node.tag);
  const [now, original] = [ownValues(node), store.sourceValues(node.key)];
  const id = fields.find((field) => field.key === key && field.type === 'id');
  for (const field of fields.filter((each) => each.key === key)) checkNotRemoved(store, field, original[key], now[key]);
  if (id && !sameValue(now[key], original[key])) checkIdChange(store, id, node, null);
  const home = isOfPlace(key) ? store.firstHost(node.key) : node.host;
  const track = home === node.host ? undefined : store.node(home ?? -1);
  if (home !== node.host && !track)
    throw new Refusal('The track that it lay on has been removed. Revert that removal first.', key);
  const hasChangedElement = track !== undefined || !sameValue(now['netElementRef'], original['netElementRef']);
  rewrite(store, node.key, node.tag, {
    ...now,
    ...pickValues(original, companions(fields, key, now, original, hasChangedElement)),
  });
  if (track) moveToTrack(store, node, track);
}
