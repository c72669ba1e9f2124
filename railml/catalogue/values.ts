import type { Field, Value, Values } from './field.ts';

/** A list item: its value, and the attribute after "@". */
export type Item = [first: string, second: string | null];

export function splitItem(field: Field, item: string): Item {
  const at = field.second ? item.lastIndexOf('@') : -1;
  return at < 0 ? [item, null] : [item.slice(0, at), item.slice(at + 1) || null];
}

/** An item of a list that has second attributes, without its own. */
export function withoutSecond(item: string): string {
  return item.replace(/@[^@]*$/, '');
}

export function joinItem(field: Field, [first, second]: Item): string {
  return field.second && (second !== null || first.includes('@')) ? `${first}@${second ?? ''}` : first;
}

export function itemsOf(value: Value | undefined): string[] {
  if (value === null || value === undefined) return [];
  return Array.isArray(value) ? value : [String(value)];
}

/** The values of a list or a single field, without their second attributes. */
export function firstsOf(field: Field, value: Value | undefined): string[] {
  return itemsOf(value).map((item) => splitItem(field, item)[0]);
}

/** A field's value, with "not stated" spelled out. */
export function valueOf(values: Values, field: Field): Value {
  return values[field.key] ?? (field.type === 'flag' ? false : null);
}

export function isStated(values: Values, key: string): boolean {
  return (values[key] ?? null) !== null;
}

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, index) => item === b[index]);
  return (a ?? null) === (b ?? null);
}

/** A value as a number, also where the file spelled it in a form that its schema forbids. */
export function numberOf(value: Value | undefined): number | null {
  if (typeof value === 'number') return value;
  const parsed = typeof value === 'string' && value.trim() !== '' ? Number(value) : NaN;
  return Number.isFinite(parsed) ? parsed : null;
}

export function textOf(value: Value | undefined): string | null {
  return typeof value === 'string' ? value : null;
}

export function round(value: number, decimals: number): number {
  return (Number.isInteger(value) ? value : Number(value.toFixed(decimals))) || 0;
}

/** Never in exponent form, which xs:decimal forbids. */
export function plainNumber(value: number): string {
  const text = String(value);
  return text.includes('e') ? value.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits: 20 }) : text;
}

function joinList(items: readonly string[]): string {
  return items.map((item) => item.replace(/\\(?=[\\|]|$)|\|/g, '\\$&')).join('|');
}

/** Splits `a|b`. A backslash keeps a bar, or another backslash, as text. */
export function splitList(text: string): string[] {
  return (text.match(/(?:\\[\\|]|[^|])+/g) ?? []).map((item) => item.replace(/\\([\\|])/g, '$1'));
}

/** A value as the command line and CSV write it, and as `set` reads it back. */
export function plainText(value: Value | undefined): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return joinList(value);
  return typeof value === 'number' ? plainNumber(value) : String(value);
}
