import { XMLParser } from 'fast-xml-parser';
import { createElement, enterScope, prefixOf, type Scope, type XmlElement } from './element.ts';
import { LIMITS } from './limits.ts';
import { QuickReader, Unusual } from './quick-reader.ts';
import { attributeValue } from './syntax.ts';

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
  // No callback reads the path, so it need not be spelled out for each element.
  jPath: false,
  maxNestedTags: LIMITS.depth + 1,
});
const SPAN = XMLParser.getMetaDataSymbol() as unknown as symbol;

/** An entity's own prefix stands for railML, wherever that was declared. */
function scopeIn(
  outer: Scope | undefined,
  name: string,
  attributes: Record<string, string>,
  namespaces: Namespaces,
): Scope {
  return enterScope(outer ?? [...namespaces.prefixes, prefixOf(name)], attributes, namespaces.namespace);
}

function convert(node: ParsedNode, outer: Scope | undefined, namespaces: Namespaces): XmlElement | null {
  const key = Object.keys(node).find((candidate) => candidate.startsWith(MARK));
  if (key === undefined) return null;
  const qualifiedName = key.slice(1);
  const attributes = Object.create(null) as Record<string, string>;
  for (const [name, value] of Object.entries((node[':@'] ?? {}) as Record<string, string>)) {
    attributes[name.slice(1)] = attributeValue(value);
  }
  const scope = scopeIn(outer, qualifiedName, attributes, namespaces);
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

function parseAny(xml: string, namespaces: Namespaces): XmlElement | undefined {
  return (parser.parse(xml) as ParsedNode[]).flatMap((node) => convert(node, undefined, namespaces) ?? [])[0];
}

function parsePlain(xml: string, namespaces: Namespaces): XmlElement | undefined {
  const open: { element: XmlElement; scope: Scope }[] = [];
  let closed: XmlElement | undefined;
  const reader = new QuickReader({
    open(name, attributes, start) {
      const outer = open.at(-1);
      const scope = scopeIn(outer?.scope, name, attributes, namespaces);
      const element = createElement(name, attributes, scope);
      element.start = start;
      outer?.element.children.push(element);
      open.push({ element, scope });
    },
    close(end) {
      closed = open.pop()?.element;
      if (closed) closed.end = end;
    },
  });
  try {
    reader.write(xml);
    reader.end();
    return closed;
  } catch (error) {
    if (error instanceof Unusual) return undefined;
    throw error;
  }
}

/** An edit asks for the same few texts many times over. */
const recent: { xml: string; namespaces: Namespaces; element: XmlElement }[] = [];
const MOST_RECENT = 4;

function remembered(xml: string, namespaces: Namespaces, parse: () => XmlElement | undefined): XmlElement {
  const known = recent.find((each) => each.xml === xml && each.namespaces === namespaces);
  if (known) return known.element;
  const element = parse();
  if (!element) throw new Error('An entity holds no element.');
  if (recent.unshift({ xml, namespaces, element }) > MOST_RECENT) recent.pop();
  return element;
}

/** Parses one entity's XML, which the import has already found to be well-formed. The result is not to be changed. */
export function parseElement(xml: string, namespaces: Namespaces): XmlElement {
  return remembered(xml, namespaces, () => parseAny(xml, namespaces));
}

/** The same for an entity that is being edited. The quick reader tries first, as a table may edit many thousands. */
export function parseForEdit(xml: string, namespaces: Namespaces): XmlElement {
  return remembered(xml, namespaces, () => parsePlain(xml, namespaces) ?? parseAny(xml, namespaces));
}
