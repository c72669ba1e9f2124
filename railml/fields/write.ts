import { liesIn, type Field, type Place, type Value, type Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { childOrder } from '../catalogue/order.ts';
import { itemsOf, sameValue, textOf } from '../catalogue/values.ts';
import type { Dialect } from '../document/dialect.ts';
import { XmlEditor } from '../xml/editor.ts';
import type { XmlElement } from '../xml/element.ts';
import { toXml } from './codec.ts';
import { locate } from './locate.ts';
import { readValues } from './read.ts';
import { writeList } from './write-list.ts';
import { writeOtherSpots } from './write-spots.ts';

const NAME_KEYS = ['name', 'name.language', 'otherNames'];

function ensure(editor: XmlEditor, path: readonly string[], depth: number, dialect: Dialect): XmlElement {
  const existing = locate(editor.root, path, depth);
  if (existing) return existing;
  const parent = ensure(editor, path, depth - 1, dialect);
  const name = path[depth - 1] ?? '';
  editor.addChild(
    parent,
    name,
    name === 'length' ? { type: 'physical' } : {},
    childOrder(dialect.version, parent.name),
  );
  const created = locate(editor.root, path, depth);
  if (!created) throw new Error(`<${name}> was written but cannot be found.`);
  return created;
}

function clear(editor: XmlEditor, { path, attribute, anchor }: Place, fields: Field[]): void {
  const element = locate(editor.root, path);
  if (!element) return;
  if (anchor || attribute === undefined) return editor.remove(element);
  editor.setAttribute(element, attribute, null);
  // An element that is neither a flag nor holds anything says nothing, so it goes too.
  const left = path.length > 0 ? locate(editor.root, path) : undefined;
  const isFlag = fields.some((field) => field.type === 'flag' && field.place?.path.join() === path.join());
  if (left && !isFlag && /^<[^\s>]+\s*\/>$/.test(editor.textOf(left))) editor.remove(left);
}

function writeField(editor: XmlEditor, field: Field, value: Value, fields: Field[], dialect: Dialect): void {
  if (!field.place) return;
  const { path, attribute } = field.place;
  if (field.list) {
    const items = itemsOf(value);
    const parent =
      items.length > 0 ? ensure(editor, path, path.length - 1, dialect) : locate(editor.root, path, path.length - 1);
    if (!parent) return;
    if (items.length === 0 && parent.name === 'linearLocation') return editor.remove(parent);
    return writeList(editor, field, items, childOrder(dialect.version, parent.name), dialect);
  }
  if (value === null || Array.isArray(value)) return clear(editor, field.place, fields);
  const element = ensure(editor, path, path.length, dialect);
  if (attribute !== undefined) editor.setAttribute(element, attribute, toXml(field, value));
}

function allNames(values: Values): string[] {
  const first = textOf(values['name']);
  return [
    ...(first === null ? [] : [`${first}@${textOf(values['name.language']) ?? ''}`]),
    ...itemsOf(values['otherNames']),
  ];
}

/**
 * Rewrites an entity so that it states `wanted`. Only the values that differ are touched, so writing
 * onto the imported XML brings back the imported bytes of every value that is as it was.
 */
export function writeValues(xml: string, wanted: Values, dialect: Dialect, lead: string): string {
  const editor = new XmlEditor(xml, dialect, lead);
  const fields = fieldsOfTag(dialect.version, editor.root.name);
  writeOtherSpots(editor, wanted);
  let stated = readValues(editor.root, dialect.version);
  const differs = (key: string): boolean => !sameValue(stated[key], wanted[key]);

  // The three name fields share one list of elements, so adding or dropping a name is a list edit.
  const others = fields.find((field) => field.key === 'otherNames' && field.place?.path[0] === 'name');
  if (others && NAME_KEYS.some(differs)) {
    writeField(editor, others, allNames(wanted), fields, dialect);
    stated = readValues(editor.root, dialect.version);
  }

  const changed = fields.filter((field) => field.place && differs(field.key));
  // Ids first, as people write them; and what is cleared last, so that a lookup never slips to another element.
  const rank = (field: Field): number => {
    if ((wanted[field.key] ?? null) === null) return field.place?.anchor ? 5 - field.place.path.length : 2;
    return field.type === 'id' ? 0 : 1;
  };
  const removed = changed.filter((field) => rank(field) > 2 && !field.list);
  for (const field of changed.sort((a, b) => rank(a) - rank(b))) {
    if (removed.some((outer) => liesIn(field, outer))) continue;
    const value = wanted[field.key] ?? null;
    writeField(editor, field, value, fields, dialect);
  }
  return editor.xml;
}
