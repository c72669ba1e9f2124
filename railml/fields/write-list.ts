import type { Field } from '../catalogue/field.ts';
import { splitItem } from '../catalogue/values.ts';
import { XmlEditor, type Order, type Writing } from '../xml/editor.ts';
import type { XmlElement } from '../xml/element.ts';
import { locate } from './locate.ts';
import { listElements, readItem } from './read.ts';

/** For each wanted item, the index of the existing one to keep for it, or -1 for a new element. */
function match(field: Field, existing: string[], wanted: string[]): number[] {
  const sources = wanted.map(() => -1);
  const first = (item: string): string => splitItem(field, item)[0];
  const passes: ((a: string, b: string) => boolean)[] = [(a, b) => a === b, (a, b) => first(a) === first(b)];
  // A stretch's other attributes describe its own net element, so it is never reused for another.
  if (field.key !== 'associatedNetElement') passes.push(() => true);
  for (const fits of passes) {
    wanted.forEach((item, index) => {
      if (sources[index] === -1)
        sources[index] = existing.findIndex((old, at) => !sources.includes(at) && fits(old, item));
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
  const at = (index: number): XmlElement | undefined => listElements(editor.root, field)[index];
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

  for (let index = elements.length - 1; index >= 0; index--) {
    const element = sources.includes(index) ? undefined : at(index);
    if (element) editor.remove(element);
  }
  texts.forEach((text, index) => {
    if (sources[index] === -1) {
      const next = at(index);
      if (next) return editor.insertBefore(next, text);
      editor.addChild(parent(), name, {}, order);
    }
    const slot = at(index);
    if (slot) editor.replace(slot, text);
  });
}
