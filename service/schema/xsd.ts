// What must be known of a schema file to find the others that it needs. libxml2 reads the rest.
import { decode, markedEncoding } from '../../railml/xml/encoding.ts';

const NOT_MARKUP = /<!--.*?-->|<!\[CDATA\[.*?\]\]>/gs;
const REFERENCE = /<(?:[\w.-]+:)?(import|include|redefine)\s[^>]*>/g;
const LOCATION = /(\sschemaLocation\s*=\s*)(?:"[^"]*"|'[^']*')/;

export interface Reference {
  /** Set for an import. An include has the namespace of the file that it is in. */
  namespace: string | undefined;
  location: string | undefined;
}

export function attributeIn(tag: string, name: string): string | undefined {
  const [, double, single] = new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`).exec(tag) ?? [];
  return double ?? single;
}

/** Without its declaration, which may name another encoding than the one that it is handed on in. */
export function xsdText(bytes: Buffer): string {
  const declaration = /^\s*<\?xml[^>]*\?>/;
  const declared = attributeIn(declaration.exec(bytes.toString('latin1', 0, 200))?.[0] ?? '', 'encoding') ?? '';
  const encoding = markedEncoding(bytes) ?? (/8859|125\d|latin/i.test(declared) ? 'windows-1252' : 'utf-8');
  return decode(bytes, encoding)
    .replace(/^\uFEFF/, '')
    .replace(declaration, '');
}

/** Undefined if the text is no schema. */
export function namespaceOf(text: string): string | undefined {
  const root = /<(?:[\w.-]+:)?schema\s[^>]*>/.exec(text.replace(NOT_MARKUP, ''))?.[0];
  return root && (attributeIn(root, 'targetNamespace') ?? '');
}

function referenceIn(tag: string, verb: string): Reference {
  const namespace = verb === 'import' ? (attributeIn(tag, 'namespace') ?? '') : undefined;
  return { namespace, location: attributeIn(tag, 'schemaLocation')?.trim() };
}

export function referencesIn(text: string): Reference[] {
  return [...text.replace(NOT_MARKUP, '').matchAll(REFERENCE)].map(([tag, verb = '']) => referenceIn(tag, verb));
}

/** The text with each reference pointed where `locate` says. */
export function relocated(text: string, locate: (reference: Reference) => string): string {
  return text.replace(new RegExp(`${NOT_MARKUP.source}|${REFERENCE.source}`, 'gs'), (tag, verb: string | undefined) =>
    verb && LOCATION.test(tag) ? tag.replace(LOCATION, `$1"${locate(referenceIn(tag, verb))}"`) : tag,
  );
}

/** A location as a path, which it is unless it is an address. */
export function pathIn(location: string): string {
  const path = location.replaceAll('\\', '/').replace(/[?#].*/, '');
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
