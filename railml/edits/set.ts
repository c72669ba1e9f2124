import { gapToBalises, GROUP_TOLERANCE, isGroup } from '../assets/groups.ts';
import { inherit } from '../assets/inherit.ts';
import { metres } from '../catalogue/display.ts';
import { elementNamed, halfTagIn, isHalfTag, keyIn, nounFor, whyFixed } from '../catalogue/elements.ts';
import type { Field, Value, Values } from '../catalogue/field.ts';
import { fieldsOfAsset } from '../catalogue/index.ts';
import { DECLARED } from '../catalogue/kinds/index.ts';
import { releasedKeys } from '../catalogue/released.ts';
import { firstsOf, plainText, sameValue } from '../catalogue/values.ts';
import { parseInput, type Input } from '../fields/input.ts';
import type { Asset, Model, Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { checkIdChange, checkIdIsFree, checkNotRemoved, checkTargets, checkTogether } from './constraints.ts';
import { createEntity } from './create.ts';
import { planMove, POSITION_INPUTS } from './move.ts';
import { offsetsLost } from './offsets.ts';
import { noticesAfterMove, relocate, type Relocation } from './place.ts';
import { bufferStopsMoved, leftBeyondEnds } from './railml2-ends.ts';
import { applyImplied } from './railml2.ts';
import { turnOtherSpots } from './turn.ts';

export type Inputs = Record<string, Input>;

export function isInterlockingKey(model: Model, key: string): boolean {
  return halfTagIn(key) !== undefined && !isRailml2(model.dialect.version);
}

/** The node of an asset that holds a field, if the asset has that half. */
export function nodeFor(model: Model, asset: Asset, key: string): Node | undefined {
  if (isHalfTag(asset.tag)) return isInterlockingKey(model, key) || key === 'id' ? model.node(asset.key) : undefined;
  const holder = isInterlockingKey(model, key) ? asset.half : asset.key;
  return holder === null ? undefined : model.node(holder);
}

/** Finds a field by its key or, failing that, by the last part of its key or its attribute's name. */
export function fieldNamed(model: Model, subject: Pick<Asset, 'kind' | 'tag'>, key: string): Field {
  const { version } = model.dialect;
  const fields = fieldsOfAsset(version, subject.kind, subject.tag);
  const exact = fields.find((field) => field.key === key);
  if (exact) return exact;
  const lower = key.toLowerCase();
  const like = fields.filter(
    (field) =>
      field.key.toLowerCase().split('.').at(-1) === lower ||
      (field.place?.path.length === 0 && field.place.attribute === key),
  );
  // A short name keeps the meaning that it was released with, whatever fields have come since.
  const released = like.filter((field) => releasedKeys(version, subject.kind)?.includes(field.key));
  const [only, other] = released.length > 0 ? released : like;
  if (only && !other && isRailml2(version)) return only;
  const editable = fields.filter((field) => !field.readOnly);
  const hint =
    like.length > 0
      ? `Did you mean ${like.map((field) => field.key).join(' or ')}?`
      : `Its fields are ${editable.map((field) => field.key).join(', ')}.`;
  throw new Refusal(`A railML ${version} ${nounFor(version, subject)} has no field "${key}". ${hint}`, key);
}

/** Checks one typed value. What the entity has or had is always taken, valid or not. */
export function checkedValue(model: Model, field: Field, input: Input, node: Node | undefined): Value {
  const current = ownValues(node)[field.key];
  const original = node && model.sourceValues(node.key)[field.key];
  const typed = plainText(input);
  // Clearing a value that the file has as an empty text gives that back.
  if (typed === '' && original === '') return original;
  const known = [current, original].find((value) => value !== undefined && typed !== '' && plainText(value) === typed);
  checkNotRemoved(model, field, known, current);
  if (known !== undefined && (field.type !== 'id' || known === current)) return known;
  if (field.readOnly) {
    const isFixed = node !== undefined && whyFixed(model.dialect.version, node.tag) !== undefined;
    const isMovable = node !== undefined && node.tag !== 'track' && !isFixed;
    const verdict = field.place || isFixed ? 'cannot be set' : 'is worked out from other values, so it cannot be set';
    const isPlace = isMovable && ['track', 'mileage'].includes(field.key);
    const advice = isPlace ? 'Use Move to put the asset elsewhere.' : (field.whyReadOnly ?? '');
    throw new Refusal(`${field.label} ${verdict}. ${advice}`, field.key);
  }
  const value = known ?? parseInput(field, input, current);
  if (field.type === 'reference')
    checkTargets(model, field, value, [...firstsOf(field, current), ...firstsOf(field, original)], node?.id ?? null);
  if (field.type === 'id' && node && !sameValue(value, current)) checkIdChange(model, field, node, value);
  if (field.type === 'id' && !node && typeof value === 'string') checkIdIsFree(model, field, value);
  return value;
}

/** Splits checked values into the stored forms of the position among them, and the rest. */
export function withMove(model: Model, node: Node, values: Values): Relocation & { rest: Values } {
  const entries = Object.entries(values);
  const given = entries.filter(([key]) => POSITION_INPUTS.includes(key));
  const rest = Object.fromEntries(entries.filter(([key]) => !POSITION_INPUTS.includes(key)));
  return { rest, ...(given.length > 0 ? planMove(model, node, Object.fromEntries(given)) : { changes: {} }) };
}

/** Applies checked values, a position among them, to one entity. */
function applyValues(store: Store, node: Node, values: Values, notices: string[]): void {
  const { changes, host, rest } = withMove(store, node, values);
  const own = isRailml2(store.dialect.version) ? applyImplied(store, node, rest) : rest;
  const facing =
    'applicationDirection' in own
      ? turnOtherSpots(store, { ...ownValues(node), ...changes }, own['applicationDirection'])
      : {};
  relocate(store, node, { changes: { ...changes, ...own, ...facing }, host });
  notices.push(...offsetsLost(store, node, values));
  if ('trackBegin.pos' in own || 'trackEnd.pos' in own)
    notices.push(...leftBeyondEnds(store.node(node.key)), ...bufferStopsMoved(node, store.node(node.key)));
  if (Object.keys(changes).length > 0)
    notices.push(...noticesAfterMove(store, node), ...balisesLeftBehind(store, node));
}

/** A field changes that field alone, so a group's balises stay where they are. */
function balisesLeftBehind(model: Model, before: Node): string[] {
  const group = isGroup(before) ? model.node(before.key) : undefined;
  const gap = group && gapToBalises(model, group);
  if (!gap || gap.distance <= GROUP_TOLERANCE) return [];
  const away = Number.isFinite(gap.distance) ? `${metres(gap.distance)} away` : 'on another track';
  return [`The balises of ${labelOf(before)} have stayed where they were, ${away}.`];
}

function refuseClearingInherited(model: Model, asset: Asset, field: Field, input: Input, value: Value): void {
  const origin = asset.origins[field.key];
  const source = typeof origin === 'number' ? model.asset(origin) : undefined;
  if (source && field.type === 'flag' && value === null && plainText(input).trim() !== '') {
    throw new Refusal(
      `${field.label} comes from ${labelOf(source)}, and railML has no way to deny it here. Change it there.`,
      field.key,
    );
  }
}

/** A value that the asset inherits anyway is not written, so setting an override back restores the bytes. */
function endsOverride(model: Model, node: Node, key: string, value: Value): boolean {
  const { [key]: own, ...others } = ownValues(node);
  if (sameValue(own, value) || key in model.sourceValues(node.key)) return false;
  inherit(model, node, others, {});
  return sameValue(others[key], value);
}

/** Sets fields of an asset from what was typed, and returns what the user should be told. */
export function setFields(store: Store, asset: Asset, inputs: Inputs): string[] {
  const main: Values = {};
  const interlocking: Values = {};
  for (const [name, input] of Object.entries(inputs)) {
    const field = fieldNamed(store, asset, name === 'id' ? keyIn(asset.tag, 'id') : name);
    const node = nodeFor(store, asset, field.key);
    const inHalf = isInterlockingKey(store, field.key);
    if (!node && !inHalf) {
      throw new Refusal(
        `${labelOf(asset)} exists only in the interlocking, so it has no ${field.label}. Add its physical half first.`,
        field.key,
      );
    }
    if (field.readOnly && plainText(input) === plainText(asset.values[field.key])) continue;
    const value = checkedValue(store, field, input, node);
    refuseClearingInherited(store, asset, field, input, value);
    (inHalf ? interlocking : main)[field.key] = node && endsOverride(store, node, field.key, value) ? null : value;
  }

  const notices: string[] = [];
  const [node, half] = [nodeFor(store, asset, 'name'), nodeFor(store, asset, Object.keys(interlocking)[0] ?? '')];
  if (node && Object.keys(main).length > 0) applyValues(store, node, main, notices);
  if (half && Object.keys(interlocking).length > 0) applyValues(store, half, interlocking, notices);
  else if (Object.values(interlocking).some((value) => value !== null)) {
    addHalf(store, asset, interlocking);
    notices.push(`${labelOf(asset)} had no interlocking half, so one was added.`);
  }
  return notices;
}

function addHalf(store: Store, asset: Asset, given: Values): void {
  const [id = null, tag = ''] = [store.node(asset.key)?.id, elementNamed(store.dialect.version, asset.tag)?.half?.tag];
  if (id === null)
    throw new Refusal(`The ${DECLARED[asset.kind].one} needs an id before it can have an interlocking half.`, 'id');
  const values = { [keyIn(tag, 'refersTo')]: id, ...given };
  checkTogether(store, undefined, values);
  createEntity(store, tag, values);
}
