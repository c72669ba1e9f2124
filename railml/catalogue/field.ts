/** A value that does not fit its field's type stays the text that the file has. */
export type Value = string | number | boolean | string[] | null;

/** Values by field key. A missing key means "not stated". */
export type Values = Record<string, Value>;

export type FieldType =
  | 'text'
  | 'id'
  | 'language'
  | 'integer'
  | 'decimal'
  /** Like decimal, but the file may write an exponent. */
  | 'double'
  | 'duration'
  | 'boolean'
  /** A child element that is present or not. */
  | 'flag'
  | 'enum'
  | 'reference';

export type Section =
  'Identity' | 'Location' | 'Properties' | 'ETCS' | 'Kinds' | 'Construction' | 'Interlocking' | 'Links' | 'Equipment';

/** What a single value may be. */
export interface Domain {
  label: string;
  type: FieldType;
  unit?: string;
  min?: number;
  max?: number;
  values?: readonly string[];
  /** Whether the enum also takes `other:…`. */
  open?: boolean;
  /** For text: the pattern to match, and that pattern in words. */
  pattern?: { test: RegExp; words: string };
  /** For an id: whether the version also takes a UUID. */
  takesUuid?: boolean;
  /** The elements that a reference may point at. */
  targets?: readonly string[];
  /** Required wherever the element that carries it exists. */
  required?: boolean;
}

/** The attribute after "@" in a list item. */
interface Second extends Domain {
  attribute: string;
  fallback?: string;
}

/** Where a value stands in its entity. */
export interface Place {
  /** Child elements from the entity down. Empty for the entity's own attributes. */
  path: readonly string[];
  /** Unset for a flag. */
  attribute?: string;
  /** Whether the last element of the path exists only for this value, and goes when it is cleared. */
  anchor?: boolean;
}

export interface Field extends Domain {
  key: string;
  /** A column heading, where the label is too long for one. */
  short?: string;
  help: string;
  section: Section;
  /** Unset for a value that is worked out rather than stored. */
  place?: Place;
  list?: boolean;
  second?: Second;
  maxItems?: number;
  /** Our value for each of the file's spellings, where they differ. */
  spelling?: Record<string, string>;
  deprecated?: boolean;
  readOnly?: boolean;
  /** For a read-only field: a sentence that says where its value comes from, or who can change it. */
  whyReadOnly?: string;
  /** Whether the value passes from a parent or template. The default is yes. */
  inheritable?: boolean;
  /** Kept for the sake of other fields, and never shown. */
  internal?: boolean;
}

export type FieldOptions = Partial<Field>;

/** Declares a field whose key spells its place: `attribute` or `child.attribute`. */
export function attribute(
  key: string,
  label: string,
  type: FieldType,
  help: string,
  options: FieldOptions = {},
): Field {
  const path = key.split('.');
  const name = path.pop();
  return { key, label, type, help, section: 'Properties', place: { path, attribute: name }, ...options };
}

export function flag(key: string, label: string, help: string, options: FieldOptions = {}): Field {
  return { key, label, type: 'flag', help, section: 'Properties', place: { path: [key], anchor: true }, ...options };
}

/** Declares a child element that carries one value, or with `list` a repeated one. */
export function child(
  key: string,
  name: string,
  label: string,
  type: FieldType,
  help: string,
  options: FieldOptions = {},
): Field {
  const place = { path: key.split('.'), attribute: name, anchor: true };
  return { key, label, type, help, section: 'Properties', place, ...options };
}

export function link(key: string, label: string, targets: string[], help: string, options: FieldOptions = {}): Field {
  return child(key, 'ref', label, 'reference', help, { targets, section: 'Links', ...options });
}

export function derived(key: string, label: string, type: FieldType, help: string, options: FieldOptions = {}): Field {
  return { key, label, type, help, section: 'Properties', readOnly: true, inheritable: false, ...options };
}

/** The fields, if the condition holds: for entries that only some versions have. */
export function only<T>(condition: boolean, ...entries: T[]): T[] {
  return condition ? entries : [];
}

export function inSection(section: Section, fields: Field[]): Field[] {
  return fields.map((field) => ({ ...field, section }));
}

/** Whether a field lives in the element that `anchor` stands for. A list of that element's siblings does not. */
export function liesIn(field: Field, anchor: Field): boolean {
  const [inner, outer] = [field.place?.path, anchor.place?.path];
  if (!inner || !outer || field === anchor || (field.list && inner.length === outer.length)) return false;
  return outer.every((step, index) => inner[index] === step);
}

export function words(text: string): string[] {
  return text.split(' ');
}
