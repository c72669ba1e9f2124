import { XMLParser } from 'fast-xml-parser';
import { createElement, enterScope, prefixOf, type Scope, type XmlElement } from './element.ts';
import { LIMITS } from './limits.ts';

export interface Namespaces {
  /** The root element's namespace. */
  namespace: string;
  prefixes: Scope;
}

type ParsedNode = Record<string | symbol, unknown>;

// Names get a marker because the parser refuses or renames those that look like object members.
const MARK = '~';
const parser = new XMLParser({
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  attributeNamePrefix: MARK,
  transformTagName: (name: string): string => (name.startsWith(MARK) ? name : MARK + name),
  processEntities: false,
  parseTagValue: false,
  trimValues: false,
  ignorePiTags: true,
  maxNestedTags: LIMITS.depth + 1,
});
const SPAN = XMLParser.getMetaDataSymbol() as unknown as symbol;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function attributeValue(written: string): string {
  return written
    .replace(/[\t\n\r]/g, ' ')
    .replace(/&(#x?)?(\w+);/g, (whole: string, numeric: string | undefined, body: string) =>
      numeric ? String.fromCodePoint(parseInt(body, numeric === '#x' ? 16 : 10)) : (ENTITIES[body] ?? whole),
    );
}

function convert(node: ParsedNode, outer: Scope | null, namespaces: Namespaces): XmlElement | null {
  const key = Object.keys(node).find((candidate) => candidate.startsWith(MARK));
  if (key === undefined) return null;
  const qualifiedName = key.slice(1);
  const attributes = Object.create(null) as Record<string, string>;
  for (const [name, value] of Object.entries((node[':@'] ?? {}) as Record<string, string>)) {
    attributes[name.slice(1)] = attributeValue(value);
  }
  const around = outer ?? [...namespaces.prefixes, prefixOf(qualifiedName)];
  const scope = enterScope(around, attributes, namespaces.namespace);
  const element = createElement(qualifiedName, attributes, scope);
  const span = node[SPAN] as { startIndex: number; endIndex: number };
  element.start = span.startIndex;
  element.end = span.endIndex;
  for (const child of node[key] as ParsedNode[]) {
    const converted = convert(child, scope, namespaces);
    if (converted) element.children.push(converted);
  }
  return element;
}

/** Parses one record's XML, which the import has already found to be well-formed. */
export function parseElement(xml: string, namespaces: Namespaces): XmlElement {
  for (const node of parser.parse(xml) as ParsedNode[]) {
    const element = convert(node, null, namespaces);
    if (element) return element;
  }
  throw new Error('A record holds no element.');
}
