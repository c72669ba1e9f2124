// The kinds' declarations, looked up by element.
import { VERSIONS, type Version } from '../version.ts';
import type { ElementDeclaration } from './declaration.ts';
import { inWords } from './display.ts';
import type { Field, Values } from './field.ts';
import { DECLARED, KINDS, type Kind } from './kinds/index.ts';

export interface AssetElement extends ElementDeclaration {
  kind: Kind;
  /** On an interlocking half: the names of the element that it is the half of. */
  ownerTags?: string[];
}

interface Catalogue {
  byKind: Map<Kind, AssetElement[]>;
  /** Where two kinds share an element, the marked one comes last. */
  byTag: Map<string, AssetElement[]>;
}

const catalogues = new Map<Version, Catalogue>();

function namesOf({ tag, alsoCalled = [] }: ElementDeclaration): string[] {
  return [tag, ...alsoCalled];
}

function build(version: Version): Catalogue {
  const declared = KINDS.flatMap((kind) => DECLARED[kind].elements(version).map((element) => ({ ...element, kind })));
  const takesUuid = version === '3.1' || version === '3.2';
  const otherNames = (tag: string): string[] => declared.find((each) => each.tag === tag)?.alsoCalled ?? [];
  const forVersion = (field: Field): Field => {
    if (field.targets) return { ...field, targets: [...field.targets, ...field.targets.flatMap(otherNames)] };
    return takesUuid && field.type === 'id' ? { ...field, takesUuid } : field;
  };
  const catalogue: Catalogue = { byKind: new Map(KINDS.map((kind) => [kind, []])), byTag: new Map() };
  const enter = (element: AssetElement): AssetElement => {
    const entry = { ...element, fields: element.fields.map(forVersion) };
    for (const name of namesOf(entry)) catalogue.byTag.set(name, [...(catalogue.byTag.get(name) ?? []), entry]);
    return entry;
  };
  for (const { kind, ...element } of declared) {
    const half = element.half && enter({ ...element.half, kind, ownerTags: namesOf(element) });
    catalogue.byKind.get(kind)?.push(enter({ ...element, kind, half }));
  }
  return catalogue;
}

function catalogueOf(version: Version): Catalogue {
  let catalogue = catalogues.get(version);
  if (!catalogue) catalogues.set(version, (catalogue = build(version)));
  return catalogue;
}

/** Without their interlocking halves. */
export function elementsOfKind(version: Version, kind: Kind): AssetElement[] {
  return catalogueOf(version).byKind.get(kind) ?? [];
}

/** With `kind`, as that kind declares it. */
export function elementNamed(version: Version, tag: string, kind?: Kind): AssetElement | undefined {
  const elements = catalogueOf(version).byTag.get(tag);
  return (kind && elements?.find((element) => element.kind === kind)) ?? elements?.[0];
}

export function isAssetTag(tag: string, version: Version): boolean {
  return catalogueOf(version).byTag.has(tag);
}

export function assetTags(version: Version): string[] {
  return [...catalogueOf(version).byTag.keys()];
}

export function kindOf(version: Version, tag: string, own: Values): Kind {
  const [usual, marked] = catalogueOf(version).byTag.get(tag) ?? [];
  if (!usual) throw new Error(`<${tag}> is no asset.`);
  return marked && Object.entries(marked.markedBy ?? {}).every(([key, value]) => own[key] === value)
    ? marked.kind
    : usual.kind;
}

const LATEST = VERSIONS.at(-1) ?? '3.3';

/** Every interlocking half. The latest version has them all. */
export const HALF_TAGS = assetTags(LATEST).filter((tag) => elementNamed(LATEST, tag)?.ownerTags);
/** With the tag that their field keys start with. */
const HALVES = new Map(HALF_TAGS.map((tag) => [tag, elementNamed(LATEST, tag)?.keyedAs ?? tag]));

export function isHalfTag(tag: string): boolean {
  return HALVES.has(tag);
}

/** The half that a field key belongs to, as `signalIL.function` does to `signalIL`. */
export function halfTagIn(key: string): string | undefined {
  const [first = '', rest] = key.split('.');
  return rest !== undefined && isHalfTag(first) ? first : undefined;
}

/** `id` for both `id` and `signalIL.id`. */
export function withoutHalf(key: string): string {
  return halfTagIn(key) ? key.slice(key.indexOf('.') + 1) : key;
}

/** An element's key for one of its own values: the opposite of `withoutHalf`. */
export function keyIn(tag: string, name: string): string {
  return isHalfTag(tag) ? `${HALVES.get(tag)}.${name}` : name;
}

/** The id that a half's values name as its physical asset. Null for any other element. */
export function ownerIdIn(tag: string, values: Values | undefined): string | null {
  const id = isHalfTag(tag) ? values?.[keyIn(tag, 'refersTo')] : undefined;
  return typeof id === 'string' ? id : null;
}

/** An element's name in plain words, if its kind gives one. */
export function wordsForTag(tag: string): string | undefined {
  return elementNamed(LATEST, tag)?.words;
}

export function idKeyOf(tag: string): string {
  return keyIn(tag, 'id');
}

/** What one such asset is called: a crossing is no switch, though it is in their table. */
export function nounFor(version: Version, { kind, tag }: { kind: Kind; tag: string }): string {
  const device = elementNamed(version, tag)?.device;
  return device ? inWords(device) : DECLARED[kind].one;
}

export function whyFixed(version: Version, tag: string): string | undefined {
  return elementNamed(version, tag)?.whyFixed;
}
