// Chooses the schema files for a document, and joins them up so that libxml2 needs neither a disk nor a network.
import { posix } from 'node:path';
import { greatest } from 'd3-array';
import { shortList } from '../../railml/catalogue/display.ts';
import { versionOfNamespace } from '../../railml/document/dialect.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Schemas } from './collect.ts';
import { attributeIn, namespaceOf, pathIn, referencesIn, relocated, type Reference } from './xsd.ts';

export interface Assembly {
  /** The text to start from. It refers to the others by their keys in `texts`. */
  start: string;
  texts: Record<string, string>;
  /** The user's path for each of those keys. */
  paths: Record<string, string>;
  /** The files that the document is validated against, which bring in the rest. */
  entries: string[];
  /** What is referred to and nowhere to be found, in words. */
  missing: string[];
}

interface File {
  path: string;
  key: string;
  text: string;
  namespace: string;
  references: Reference[];
}

const nameOf = (path: string): string => posix.basename(pathIn(path)).toLowerCase();
const escaped = (text: string): string => text.replaceAll('"', '&quot;');

function sharedFolders(a: string, b: string): number {
  const [first, second] = [a.split('/'), b.split('/')];
  const differing = first.findIndex((part, at) => part !== second[at]);
  return differing < 0 ? first.length : differing;
}

class Library {
  readonly files: File[];

  constructor({ files }: Schemas) {
    this.files = Object.entries(files).map(([path, text], at) => {
      return { path, text, key: `${at}.xsd`, namespace: namespaceOf(text) ?? '', references: referencesIn(text) };
    });
  }

  /** Where the reference says, or else the nearest file of that name with the right namespace. */
  find(from: File, { location, namespace = from.namespace }: Reference): File | undefined {
    if (location === undefined) return undefined;
    const path = posix.join(posix.dirname(from.path), pathIn(location));
    const named = this.files.filter(
      (file) => nameOf(file.path) === nameOf(location) && [namespace, ''].includes(file.namespace),
    );
    return (
      this.files.find((file) => file.path === path) ?? greatest(named, (file) => sharedFolders(file.path, from.path))
    );
  }

  /** The files with all that they bring in. */
  closure(...starts: File[]): Set<File> {
    const all = new Set(starts);
    for (const file of all)
      for (const found of file.references.flatMap((each) => this.find(file, each) ?? [])) all.add(found);
    return all;
  }

  /** The file that brings in most of a namespace, unless the document names one. */
  entryFor(namespace: string, hints: string[]): File | undefined {
    const own = this.files.filter((file) => file.namespace === namespace);
    const sizes = new Map(
      own.map((file) => [file, [...this.closure(file)].filter((each) => own.includes(each)).length]),
    );
    const isIncluded = (file: File): boolean =>
      own.some((other) => (sizes.get(other) ?? 0) > (sizes.get(file) ?? 0) && this.closure(other).has(file));
    const tops = own.filter((file) => !isIncluded(file));
    const hinted = tops.filter((file) => hints.includes(nameOf(file.path)));
    return greatest(hinted.length > 0 ? hinted : tops, (file) => (sizes.get(file) ?? 0) - file.path.length / 1000);
  }
}

/** The namespace of the root comes first. `hints` are the names of the schema files that the root points at. */
function namespacesIn(document: string): { namespaces: string[]; hints: string[] } {
  const [root = '', prefix] =
    /<(?:([\w.-]+):)?[\w.-]+(?:\s[^>]*)?>/.exec(document.slice(0, 1e6).replace(/<!--.*?-->/gs, '')) ?? [];
  const declared = [...document.matchAll(/xmlns(?::[\w.-]+)?\s*=\s*["']([^"']+)/g)].map(([, uri = '']) => uri);
  const own = attributeIn(root, prefix ? `xmlns:${prefix}` : 'xmlns') ?? '';
  const hints = (attributeIn(root, '[\\w.-]+:schemaLocation') ?? '').split(/\s+/).map(nameOf);
  return { namespaces: [...new Set([own, ...declared])], hints };
}

function noSchemaFor(namespace: string, { files }: Library, name: string): Refusal {
  const versions = [...new Set(files.flatMap((file) => versionOfNamespace(file.namespace) ?? []))].sort();
  const version = versionOfNamespace(namespace);
  const wanted = version ? `is railML ${version}` : namespace ? `has the namespace ${namespace}` : 'names no namespace';
  const offered = versions.length > 0 ? `the schemas of railML ${shortList(versions)}` : 'no schema of railML';
  return new Refusal(`It ${wanted}, and ${name} has ${offered}.`);
}

/** railML's own entry, and one for each extension that the document uses and the folder has. */
function entriesFor(library: Library, schemas: Schemas, document: string, isBinding: boolean): File[] {
  const {
    namespaces: [own = '', ...others],
    hints,
  } = namespacesIn(document);
  const named = library.files.find(({ path }) => path === schemas.entry);
  const covers = (files: File[], namespace: string): boolean =>
    [...library.closure(...files)].some((file) => file.namespace === namespace);
  if (named && isBinding) return [named];
  const main = named && covers([named], own) ? named : library.entryFor(own, hints);
  if (!main) throw noSchemaFor(own, library, schemas.name);
  const entries = [main];
  for (const namespace of others) {
    const extension = covers(entries, namespace) ? undefined : library.entryFor(namespace, hints);
    if (extension) entries.push(extension);
  }
  return entries;
}

/** With `isBinding`, a file that the user has named is the only entry, as it is for xmllint. */
export function assemble(schemas: Schemas, document: string, isBinding: boolean): Assembly {
  const library = new Library(schemas);
  const entries = entriesFor(library, schemas, document, isBinding);
  const files = [...library.closure(...entries)];
  const missing = new Map<string, string>();
  const textOf = (file: File): string =>
    relocated(file.text, (reference) => {
      const found = library.find(file, reference);
      const name = posix.basename(pathIn(reference.location ?? ''));
      if (!found && !missing.has(name)) missing.set(name, `${name}, which ${posix.basename(file.path)} needs`);
      return found?.key ?? 'missing.xsd';
    });
  const imports = entries.map(({ namespace, key }) =>
    namespace === ''
      ? `<include schemaLocation="${key}"/>`
      : `<import namespace="${escaped(namespace)}" schemaLocation="${key}"/>`,
  );
  return {
    start: `<schema xmlns="http://www.w3.org/2001/XMLSchema">${imports.join('')}</schema>`,
    texts: Object.fromEntries(files.map((file) => [file.key, textOf(file)])),
    paths: Object.fromEntries(files.map(({ key, path }) => [key, path])),
    entries: entries.map(({ path }) => path),
    missing: [...missing.values()],
  };
}
