/** The one element type that both XML readers produce. Offsets count UTF-16 code units. */
export interface XmlElement {
  /** The local name of a railML element. Any other element keeps a colon, so it never matches one. */
  name: string;
  /** The prefix as written, with its colon, or an empty string. */
  prefix: string;
  attributes: Record<string, string>;
  children: XmlElement[];
  start: number;
  end: number;
}

/** The prefixes (with their colons) that stand for railML at some point of a document. */
export type Scope = readonly string[];

const RAILML_NAMESPACE = /railml\.org\/schemas\/[\w.-]+\/?$/i;

export function prefixOf(qualifiedName: string): string {
  return qualifiedName.slice(0, qualifiedName.indexOf(':') + 1);
}

export function isRailmlNamespace(uri: string): boolean {
  return RAILML_NAMESPACE.test(uri);
}

/** Applies an element's namespace declarations to the scope around it. */
export function enterScope(scope: Scope, attributes: Record<string, string>, home: string): Scope {
  let inner = scope;
  for (const name in attributes) {
    if (name.charCodeAt(0) !== 120 || (name !== 'xmlns' && !name.startsWith('xmlns:'))) continue;
    const prefix = name === 'xmlns' ? '' : `${name.slice(6)}:`;
    const uri = attributes[name] ?? '';
    inner = inner.filter((known) => known !== prefix);
    if (uri === home || isRailmlNamespace(uri)) inner = [...inner, prefix];
  }
  return inner;
}

export function createElement(qualifiedName: string, attributes: Record<string, string>, scope: Scope): XmlElement {
  const prefix = prefixOf(qualifiedName);
  let name = prefix ? qualifiedName.slice(prefix.length) : qualifiedName;
  if (!scope.includes(prefix)) name = `${prefix || ':'}${name}`;
  return { name, prefix, attributes, children: [], start: 0, end: 0 };
}

export function childNamed(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.children.find((child) => child.name === name);
}

export function childrenNamed(parent: XmlElement | undefined, name: string): XmlElement[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

export function* descendants(parent: XmlElement): Generator<XmlElement> {
  for (const child of parent.children) {
    yield child;
    yield* descendants(child);
  }
}

/** An attribute as a finite number, or null. */
export function numberAttribute(element: XmlElement | undefined, name: string): number | null {
  const text = element?.attributes[name];
  if (text === undefined || text.trim() === '') return null;
  const value = Number(text);
  return Number.isFinite(value) ? value : null;
}
