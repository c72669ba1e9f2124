import { randomUUID } from 'node:crypto';
import { valuesInXml } from '../assets/differences.ts';
import { liesIn, type Field, type Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { isStated, itemsOf, sameValue, splitItem } from '../catalogue/values.ts';
import { readValues } from '../fields/read.ts';
import { writeValues } from '../fields/write.ts';
import type { Model, Store } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { childrenNamed } from '../xml/element.ts';
import { parseElement, parseForEdit } from '../xml/parse.ts';
import { settleOffsets, withOffsetsInUnit } from './offsets.ts';

/** New values by field key. Null clears. */
export type Changes = Values;

export const LOCATION_IDS = {
  'spotLocation.id': ['netElementRef', 'sloc'],
  'linearLocation.id': ['associatedNetElement', 'lloc'],
};

const underAnchors = new WeakMap<Field[], Map<Field, Field[]>>();

/** Each field that stands for an element, with the other fields that live in that element or below it. */
function anchorsAmong(fields: Field[]): Map<Field, Field[]> {
  let anchors = underAnchors.get(fields);
  if (!anchors) {
    const under = (anchor: Field): Field[] => fields.filter((field) => liesIn(field, anchor));
    anchors = new Map(
      fields.filter(({ place, list }) => place?.anchor && !list).map((anchor) => [anchor, under(anchor)]),
    );
    underAnchors.set(fields, anchors);
  }
  return anchors;
}

export function fieldsUnder(fields: Field[], anchor: Field): Field[] {
  return anchorsAmong(fields).get(anchor) ?? [];
}

export function pickValues(values: Values, keys: readonly string[]): Values {
  return Object.fromEntries(keys.map((key) => [key, values[key] ?? null]));
}

/** A letter prefix and a UUID, so that two laptops never choose the same id. */
export function newId(prefix: string): string {
  return `${prefix}_${randomUUID()}`;
}

/** Clearing the first name makes the next one the first. */
function settleNames(fields: Field[], wanted: Values): void {
  const others = fields.find((field) => field.key === 'otherNames');
  const [next, ...rest] = itemsOf(wanted['otherNames']);
  if (!others || next === undefined || isStated(wanted, 'name')) return;
  const [name, language] = splitItem(others, next);
  Object.assign(wanted, { name, 'name.language': language, otherNames: rest.length > 0 ? rest : null });
}

/** An element comes and goes with all that it holds. */
function settleAnchors(fields: Field[], changes: Changes, before: Values, original: Values, wanted: Values): void {
  for (const [anchor, under] of anchorsAmong(fields)) {
    const given = under.find((field) => isStated(changes, field.key));
    if (given && !isStated(wanted, anchor.key)) {
      if (anchor.type !== 'flag' || anchor.key in changes) {
        throw new Refusal(`${given.label} cannot be stated without ${anchor.label}.`, given.key);
      }
      wanted[anchor.key] = true;
    }
    const restored =
      !isStated(before, anchor.key) &&
      isStated(changes, anchor.key) &&
      sameValue(changes[anchor.key], original[anchor.key]);
    for (const { key } of under) {
      if (anchor.key in changes && !isStated(wanted, anchor.key)) wanted[key] = null;
      else if (restored && !(key in changes)) wanted[key] = original[key] ?? null;
    }
  }
}

/** Refuses a missing required value, unless it was missing already and this edit left it alone. */
function checkRequired(fields: Field[], before: Values, wanted: Values, isNew: boolean): void {
  const exists = (values: Values, field: Field): boolean => {
    const anchor = fields.findLast((each) => fieldsUnder(fields, each).includes(field));
    return anchor ? isStated(values, anchor.key) : values === wanted || !isNew;
  };
  const missing = fields.filter(
    (field) =>
      field.required &&
      field.place &&
      !isStated(wanted, field.key) &&
      exists(wanted, field) &&
      (isStated(before, field.key) || !exists(before, field)),
  );
  const [first] = missing;
  if (!first) return;
  if (isStated(before, first.key)) throw new Refusal(`${first.label} is required, so it cannot be cleared.`, first.key);
  const names = missing
    .map((field) => (field.label === field.key ? field.key : `${field.label} (${field.key})`))
    .join(' and ');
  throw new Refusal(`This also needs ${names}.`, first.key);
}

/** The values that an entity has after the changes, with all that follows from them. */
export function completed(
  model: Model,
  tag: string,
  changes: Changes,
  before: Values,
  original: Values | null,
): Values {
  const { version } = model.dialect;
  const fields = fieldsOfTag(version, tag);
  const wanted: Values = { ...before, ...changes };
  settleOffsets(fields, changes, before, original ?? {}, wanted);
  settleAnchors(fields, changes, before, original ?? {}, wanted);
  if (!isRailml2(version)) {
    settleNames(fields, wanted);
    if (isStated(wanted, 'name') && !isStated(before, 'name') && !sameValue(wanted['name'], original?.['name'])) {
      wanted['name.language'] ??= 'und';
    }
    for (const [key, [anchor = '', prefix = '']] of Object.entries(LOCATION_IDS)) {
      if (!isStated(wanted, anchor)) wanted[key] = null;
      else if (!isStated(before, anchor)) wanted[key] ??= original?.[key] ?? newId(prefix);
    }
  }
  checkRequired(fields, before, wanted, original === null);
  if (version === '3.1' && isStated(before, 'otherLengths') && !wanted['otherLengths'] && !isStated(wanted, 'length'))
    throw new Refusal('A track needs a length in railML 3.1, so its last one cannot be cleared.', 'otherLengths');
  return wanted;
}

/** The imported XML, unless more than fields has changed since, as when a reference was detached. */
function baseOf(store: Store, key: number): string | null {
  const [imported, current] = [store.sourceXml(key), store.xml(key)];
  if (imported === null || current === null || imported === current) return imported ?? current;
  return writeValues(imported, valuesInXml(store, current), store.dialect, store.lead(key)) === current
    ? imported
    : current;
}

/** The entity's XML with exactly these values, written onto its imported XML where it has any. */
export function rewritten(store: Store, key: number, tag: string, wanted: Values, fresh?: string): string {
  const xml = writeValues(baseOf(store, key) ?? fresh ?? '', wanted, store.dialect, store.lead(key));
  const written = readValues(parseForEdit(xml, store.dialect), store.dialect.version);
  const lost = fieldsOfTag(store.dialect.version, tag).find(
    (field) => field.place && !sameValue(written[field.key], wanted[field.key]),
  );
  if (lost) {
    throw new Refusal(
      `${lost.label} cannot be changed in this way, because the file states it more than once. See the XML.`,
      lost.key,
    );
  }
  return xml;
}

export function rewrite(store: Store, key: number, tag: string, wanted: Values, fresh?: string): void {
  store.write(key, rewritten(store, key, tag, withOffsetsInUnit(store, key, wanted), fresh));
}

/** Applies values that are already checked. */
export function change(store: Store, node: Node, changes: Changes): void {
  const before = ownValues(store.node(node.key));
  if (Object.entries(changes).every(([key, value]) => sameValue(before[key], value))) return;
  const wanted = completed(store, node.tag, changes, before, store.sourceValues(node.key));
  if (changes['name'] === null && isStated(wanted, 'name')) {
    // The name that moved up keeps its own description.
    const [, second] = childrenNamed(parseElement(store.xml(node.key) ?? '', store.dialect), 'name');
    wanted['name.description'] = second?.attributes['description'] ?? null;
  }
  rewrite(store, node.key, node.tag, wanted);
}
