import type { Field } from '../catalogue/field.ts';
import { splitItem } from '../catalogue/values.ts';
import { XmlEditor, type Order, type Writing } from '../xml/editor.ts';
import type { XmlElement } from '../xml/element.ts';
import { locate } from './locate.ts';
import { listElements, readItem } from './read.ts';

/** For each wanted item, the index of the existing one to keep for it, or -1 for a new element. */
function match(field: Field, existing: string[], wanted: string[]): number[] {
  const sources = wanted.map(() => -1);
  const likenesses: ((item: string) => string)[] = [(item) => item, (item) => splitItem(field, item)[0]];
  // A stretch's other attributes describe its own net element, so it is never reused for another.
  if (field.key !== 'associatedNetElement') likenesses.push(() => '');
  for (const likeness of likenesses) {
    const taken = new Set(sources);
    // The last first, so that the first is taken first.
    const alike = new Map<string, number[]>();
    for (let at = existing.length - 1; at >= 0; at--) {
      if (taken.has(at)) continue;
      const key = likeness(existing[at] ?? '');
      if (!alike.get(key)?.push(at)) alike.set(key, [at]);
    }
    wanted.forEach((item, index) => {
      if (sources[index] === -1) sources[index] = alike.get(likeness(item))?.pop() ?? -1;
    });
  }
  return sources;
}

function attributesOf(field: Field, item: string): [string, string | null][] {
  const [first, second] = splitItem(field, item);
  const pairs: [string, string | null][] = [[field.place?.attribute ?? '', first]];
  return field.second ? [...pairs, [field.second.attribute, second]] : pairs;
}

function rewritten(field: Field, xml: string, item: string, writing: Writing): string {
  const editor = new XmlEditor(xml, writing, '');
  const before = attributesOf(field, readItem(field, editor.root));
  attributesOf(field, item).forEach(([name, value], index) => {
    if (before[index]?.[1] !== value) editor.setAttribute(editor.root, name, value);
  });
  return editor.xml;
}

/** Makes a repeated child hold these items. An item that stays keeps its element, byte for byte. */
export function writeList(editor: XmlEditor, field: Field, wanted: string[], order: Order, writing: Writing): void {
  const path = field.place?.path ?? [];
  const name = path.at(-1) ?? '';
  const parent = (): XmlElement => locate(editor.root, path, path.length - 1) ?? editor.root;
  const elements = listElements(editor.root, field);
  const sources = match(
    field,
    elements.map((element) => readItem(field, element)),
    wanted,
  );
  const texts = wanted.map((item, index) => {
    const source = elements[sources[index] ?? -1];
    return rewritten(field, source ? editor.textOf(source) : editor.newChild(parent(), name, {}), item, writing);
  });

  const kept = new Set(sources);
  editor.removeEach(elements.filter((_, index) => !kept.has(index)));
  sources.forEach((source, index) => {
    if (source !== -1) return;
    const next = listElements(editor.root, field)[index];
    // A length without a type would be taken for the physical one, which is not of the list.
    const standIn: Record<string, string> = name === 'length' ? { type: 'operational' } : {};
    if (next) editor.insertBefore(next, editor.newChild(parent(), name, standIn));
    else editor.addChild(parent(), name, standIn, order);
  });
  editor.replaceEach(listElements(editor.root, field), texts);
}
