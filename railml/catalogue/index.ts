// The fields of an element, an asset and a table.
import { isRailml2, type Version } from '../version.ts';
import { STANDING } from './common.ts';
import { elementNamed, elementsOfKind } from './elements.ts';
import { EQUIPMENT_FIELDS } from './equipment.ts';
import { words, type Field } from './field.ts';
import { DECLARED, standsAtPoint, type Kind } from './kinds/index.ts';
import { RAILML_2_LINE, STATION } from './whereabouts.ts';

const NONE: Field[] = [];

export function fieldsOfTag(version: Version, tag: string): Field[] {
  return elementNamed(version, tag)?.fields ?? NONE;
}

/** The element that a new asset of this kind is written as, if the version has one. */
export function tagOfKind(version: Version, kind: Kind): string | undefined {
  return elementsOfKind(version, kind)[0]?.tag;
}

function standingFields(version: Version, kind: Kind, own: Field[]): Field[] {
  if (!own.some(({ key }) => key === 'mileage')) return [];
  return [...STANDING, STATION]
    .filter(({ key }) => key !== 'isMileageUncertain' || standsAtPoint(kind))
    .map((field) => (field.key === 'line' && isRailml2(version) ? RAILML_2_LINE : field));
}

/** The fields that users see on an asset whose main element is `tag`. */
export function fieldsOfAsset(version: Version, kind: Kind, tag: string): Field[] {
  const named = elementNamed(version, tag, kind);
  const main = named?.ownerTags ? elementNamed(version, named.ownerTags[0] ?? '') : named;
  const fields = [...(main?.fields ?? []), ...(main?.half?.fields ?? [])].filter((field) => !field.internal);
  return [...fields, ...standingFields(version, kind, fields)];
}

/** One column for a field that two elements have, each with values of its own. */
function joined(known: Field | undefined, field: Field): Field {
  const further = field.values?.filter((value) => !known?.values?.includes(value)) ?? [];
  return known?.values && further.length > 0 ? { ...known, values: [...known.values, ...further] } : (known ?? field);
}

/** The fields of all assets of a kind. `tags` are the elements that the file uses for the kind. */
export function fieldsOfKind(version: Version, kind: Kind, tags: readonly string[] = []): Field[] {
  const first = tagOfKind(version, kind);
  if (!first) return fieldsOfKind(tagOfKind('3.2', kind) ? '3.2' : '3.3', kind);
  const devices = elementsOfKind(version, kind).flatMap(({ tag, device }) => (device ? tag : []));
  const byKey = new Map<string, Field>();
  for (const tag of new Set([first, ...devices, ...tags]))
    for (const field of fieldsOfAsset(version, kind, tag)) byKey.set(field.key, joined(byKey.get(field.key), field));
  const last = [...STANDING, RAILML_2_LINE, STATION];
  return [...byKey.values()].sort((a, b) => Number(last.includes(a)) - Number(last.includes(b)));
}

/** All that a kind's table can show: its fields, and the equipment that was found on site. */
export function columnsOfKind(version: Version, kind: Kind, tags: readonly string[] = []): Field[] {
  return [...fieldsOfKind(version, kind, tags), ...EQUIPMENT_FIELDS];
}

/** The columns of `list`, whatever the file has. A table on screen only prefers them: see service/views/columns.ts. */
export function defaultColumns(kind: Kind, fields: readonly Field[]): string[] {
  const has = (key: string): boolean => fields.some((field) => field.key === key);
  return words(DECLARED[kind].columns).flatMap((choice) => choice.split('|').find(has) ?? []);
}
