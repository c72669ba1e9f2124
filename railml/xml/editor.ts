import type { XmlElement } from './element.ts';
import { canEncode } from './encoding.ts';
import { parseForEdit, type Namespaces } from './parse.ts';

/** How a file is written, so that new XML looks like the old. */
export interface Writing extends Namespaces {
  encoding: string;
  /** One level of indentation. */
  indent: string;
  quote: string;
}

/** Sibling names in schema order. */
export type Order = readonly string[];

interface WrittenAttribute {
  name: string;
  /** Where the white space before the name starts. */
  start: number;
  valueStart: number;
  end: number;
  quote: string;
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' };

function escapeAttribute(value: string, quote: string, encoding: string): string {
  return value.replace(/[&<>"']|[^ -~]/gu, (character: string) => {
    if (character === '"' || character === "'") return character === quote ? (ESCAPES[character] ?? '') : character;
    const keeps = character > '~' && canEncode(character, encoding);
    return ESCAPES[character] ?? (keeps ? character : `&#${character.codePointAt(0)};`);
  });
}

export function emptyElement(qualifiedName: string, attributes: Record<string, string>, writing: Writing): string {
  const { quote, encoding } = writing;
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}=${quote}${escapeAttribute(value, quote, encoding)}${quote}`,
  );
  return `<${qualifiedName}${written.join('')}/>`;
}

/** The white space that puts something on its own line: from the last line end before `offset`. */
export function leadBefore(text: string, offset: number): string {
  let start = offset;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  if (text[start - 1] === '\n') start--;
  if (text[start - 1] === '\r') start--;
  return text.slice(start, offset);
}

export function indented(lead: string, writing: Writing): string {
  return /[\r\n]/.test(lead) ? lead + writing.indent : '';
}

/** The sibling that a new element follows in schema order. Undefined means that it comes first. */
export function predecessor<T extends { name: string }>(siblings: T[], name: string, order: Order): T | undefined {
  const same = siblings.findLast((sibling) => sibling.name === name);
  if (same) return same;
  const rank = order.indexOf(name);
  if (rank < 0) return siblings.at(-1);
  // "*" marks the slot for elements that the order does not name. Those that stand after the slot belong to the end.
  const slot = order.indexOf('*');
  let reached = -1;
  let found: T | undefined;
  for (const sibling of siblings) {
    const known = order.indexOf(sibling.name);
    const own = known < 0 && reached <= slot ? slot : known;
    reached = Math.max(reached, own);
    if (own >= 0 && own <= rank) found = sibling;
  }
  return found;
}

/**
 * Edits one entity's XML as text, so every byte outside the edit stays. Each edit parses the text
 * anew: elements taken from `root` before it are out of date after it.
 */
export class XmlEditor {
  #xml: string;
  #root: XmlElement | undefined;
  readonly #writing: Writing;
  readonly #lead: string;

  /** `lead` is the white space before the entity in its file. */
  constructor(xml: string, writing: Writing, lead: string) {
    this.#xml = xml;
    this.#writing = writing;
    this.#lead = lead;
  }

  get xml(): string {
    return this.#xml;
  }

  get root(): XmlElement {
    return (this.#root ??= parseForEdit(this.#xml, this.#writing));
  }

  textOf(element: XmlElement): string {
    return this.#xml.slice(element.start, element.end);
  }

  /** Sets an attribute, or removes it when the value is null. */
  setAttribute(element: XmlElement, name: string, value: string | null): void {
    const { attributes, end } = this.#startTag(element);
    const existing = attributes.find((attribute) => attribute.name === name);
    if (value === null) {
      if (existing) this.#splice(existing.start, existing.end, '');
      return;
    }
    const quote = (existing ?? attributes.at(-1))?.quote ?? this.#writing.quote;
    const escaped = escapeAttribute(value, quote, this.#writing.encoding);
    if (existing) this.#splice(existing.valueStart, existing.end - 1, escaped);
    else this.#splice(end, end, ` ${name}=${quote}${escaped}${quote}`);
  }

  newChild(parent: XmlElement, name: string, attributes: Record<string, string>): string {
    return emptyElement(parent.prefix + name, attributes, this.#writing);
  }

  /** Adds an empty child at its place in the schema's order. */
  addChild(parent: XmlElement, name: string, attributes: Record<string, string>, order: Order): void {
    const xml = this.newChild(parent, name, attributes);
    const previous = predecessor(parent.children, name, order);
    const first = parent.children[0];
    if (previous) this.insertAfter(previous, xml);
    else if (first) this.insertBefore(first, xml);
    else this.#fill(parent, xml);
  }

  insertAfter(sibling: XmlElement, xml: string): void {
    // A comment on the sibling's line is about the sibling, so it stays there.
    const remark = /^[ \t]*<!--(?:(?!-->).)*-->(?=[ \t]*[\r\n])/.exec(this.#xml.slice(sibling.end))?.[0] ?? '';
    const at = sibling.end + remark.length;
    this.#splice(at, at, leadBefore(this.#xml, sibling.start) + xml);
  }

  insertBefore(sibling: XmlElement, xml: string): void {
    this.#splice(sibling.start, sibling.start, xml + leadBefore(this.#xml, sibling.start));
  }

  replace(element: XmlElement, xml: string): void {
    this.#splice(element.start, element.end, xml);
  }

  /** The elements are in their order in the text, and `texts` has one for each. */
  replaceEach(elements: XmlElement[], texts: string[]): void {
    this.#spliceEach(elements.map(({ start, end }, index) => [start, end, texts[index] ?? '']));
  }

  remove(element: XmlElement): void {
    this.removeEach([element]);
  }

  /** The elements are in their order in the text. */
  removeEach(elements: XmlElement[]): void {
    this.#spliceEach(elements.map(({ start, end }) => [start - leadBefore(this.#xml, start).length, end, '']));
  }

  #fill(parent: XmlElement, child: string): void {
    const own = parent.start === 0 ? this.#lead : leadBefore(this.#xml, parent.start);
    const inner = indented(own, this.#writing);
    const closing = inner ? own : '';
    if (this.#xml[parent.end - 2] === '/') {
      const endTag = `</${parent.prefix}${parent.name}>`;
      this.#splice(this.#startTag(parent).end, parent.end, `>${inner}${child}${closing}${endTag}`);
      return;
    }
    const endTag = this.#xml.lastIndexOf('<', parent.end - 1);
    const existing = leadBefore(this.#xml, endTag);
    const at = endTag - existing.length;
    this.#splice(at, at, inner + child + (existing ? '' : closing));
  }

  /** The start tag's attributes as written, and where the last of them (or the name) ends. */
  #startTag(element: XmlElement): { attributes: WrittenAttribute[]; end: number } {
    const pattern = /[ \t\r\n]+([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*("[^"]*"|'[^']*')/y;
    const attributes: WrittenAttribute[] = [];
    let end = element.start + this.#xml.slice(element.start).search(/[ \t\r\n/>]/);
    pattern.lastIndex = end;
    for (let match = pattern.exec(this.#xml); match; match = pattern.exec(this.#xml)) {
      const [, name = '', quoted = ''] = match;
      end = pattern.lastIndex;
      attributes.push({ name, start: match.index, valueStart: end - quoted.length + 1, end, quote: quoted.charAt(0) });
    }
    return { attributes, end };
  }

  #splice(start: number, end: number, text: string): void {
    this.#spliceEach([[start, end, text]]);
  }

  #spliceEach(splices: [start: number, end: number, text: string][]): void {
    if (splices.length === 0) return;
    let [xml, copied] = ['', 0];
    for (const [start, end, text] of splices) {
      xml += this.#xml.slice(copied, start) + text;
      copied = end;
    }
    this.#xml = xml + this.#xml.slice(copied);
    this.#root = undefined;
  }
}
