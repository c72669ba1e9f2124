import { inWords, takesSpelledKm } from '../catalogue/display.ts';
import type { Domain, Field, Value } from '../catalogue/field.ts';
import { readMileage, withPlainMinus } from '../catalogue/mileage.ts';
import { itemsOf, joinItem, plainNumber, round, splitItem, splitList, type Item } from '../catalogue/values.ts';
import { Refusal } from '../refusal.ts';
import { durationSeconds } from './codec.ts';

/** Typed text, or a value that is already typed. Empty text clears. */
export type Input = Value;

const YES = /^(true|yes|y|1|wahr|ja|vrai|oui|vero|verdadero|waar|sann|sant|sand)$/i;
const NO = /^(false|no|n|0|falsch|nein|nei|nej|faux|non|falso|onwaar|usann|falskt|falsk)$/i;
/** `\w` as XML Schema means it: no punctuation, separators or control characters. */
const OTHER = /^other:[^\p{P}\p{Z}\p{C}]{2,}$/u;
const LANGUAGE = /^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$/;
const NAME = /^[A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u0131][\w.\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u0131-]*$/;
const HEX_ID = '[\\da-fA-F]{8}(-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}';
const UUID = new RegExp(`^((urn:uuid:)?${HEX_ID}|\\{${HEX_ID}\\})$`);
const NOT_IN_XML = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;
const LARGEST = 1e9;

export function isNumeric(domain: Domain): boolean {
  return ['integer', 'decimal', 'double', 'duration'].includes(domain.type);
}

/** What a value may be, to follow "must be". */
export function allowed(domain: Domain): string {
  const { type, min, max, unit, values = [] } = domain;
  if (isNumeric(domain)) {
    const what = type === 'integer' ? 'a whole number' : 'a number';
    const suffix = unit ? ` ${unit}` : '';
    if (min === undefined) return unit ? `${what} (${unit})` : what;
    return max === undefined ? `${what}, ${min}${suffix} or more` : `${what} from ${min} to ${max}${suffix}`;
  }
  if (type === 'enum') {
    return `one of ${values.join(', ')}${domain.open ? ', or other: followed by two or more letters or digits' : ''}`;
  }
  if (type === 'language') return 'a language tag such as en, de or und';
  if (type === 'id' || type === 'reference')
    return `an id: a letter or _, then letters, digits, ".", "-" or "_"${domain.takesUuid ? '; or a UUID' : ''}`;
  return type === 'text' ? (domain.pattern?.words ?? 'text') : 'true or false';
}

/** Whether a single stored value is one that its field allows. */
export function fits(domain: Domain, value: string | number | boolean): boolean {
  if (isNumeric(domain)) {
    if (typeof value !== 'number' || (domain.type === 'integer' && !Number.isInteger(value))) return false;
    return value >= (domain.min ?? -LARGEST) && value <= (domain.max ?? LARGEST);
  }
  if (domain.type === 'boolean' || domain.type === 'flag') return typeof value === 'boolean';
  if (typeof value !== 'string') return false;
  if (domain.type === 'enum')
    return (domain.values ?? []).includes(value) || (domain.open === true && OTHER.test(value));
  if (domain.type === 'language') return LANGUAGE.test(value);
  if (domain.type === 'id') return NAME.test(value) || (domain.takesUuid === true && UUID.test(value));
  return domain.pattern?.test.test(value) ?? true;
}

/** Reads "3.5" and "3,5". Thousands separators are not read, since "1,234" would be ambiguous. */
export function typedNumber(text: string): number | null {
  const plain = withPlainMinus(text).trim().replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain) ? Number(plain) : null;
}

/** Reads a distance such as "+2", "−0,5" or "2 m". */
export function typedMetres(text: string): number | null {
  return typedNumber(
    withPlainMinus(text)
      .replace(/m\s*$/, '')
      .replace(/^\s*([+-])\s+/, '$1'),
  );
}

function interpret(domain: Domain, text: string, spelling: Field['spelling']): string | number | boolean {
  const word = text.trim();
  if (isNumeric(domain)) {
    const bare = domain.unit && word.endsWith(domain.unit) ? word.slice(0, -domain.unit.length) : word;
    const value = typedNumber(bare) ?? (domain.type === 'duration' ? durationSeconds(word.toUpperCase()) : null);
    // railML 2 allows six decimals at most, and no railway value needs more.
    return value === null ? word : round(value, domain.type === 'double' ? 12 : 6);
  }
  if (domain.type === 'boolean' || domain.type === 'flag') return YES.test(word) || (NO.test(word) ? false : word);
  if (domain.type !== 'enum') return domain.type === 'text' ? text : word;
  const lower = word.toLowerCase();
  const known = domain.values?.find((value) => value.toLowerCase() === lower || inWords(value).toLowerCase() === lower);
  return known ?? Object.entries(spelling ?? {}).find(([written]) => written === lower)?.[1] ?? word;
}

function parseSingle(field: Field, domain: Domain, text: string): string | number | boolean {
  const bad = NOT_IN_XML.exec(text)?.[0];
  if (bad !== undefined) {
    const code = (bad.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    throw new Refusal(`${domain.label} holds the character U+${code}, which XML cannot store.`, field.key);
  }
  const value = interpret(domain, text, field.spelling);
  if (fits(domain, value)) return value;
  if (typeof value === 'number' && Math.abs(value) > LARGEST && domain.max === undefined) {
    throw new Refusal(`${domain.label} must lie within ${plainNumber(LARGEST)}, not "${text}".`, field.key);
  }
  throw new Refusal(`${domain.label} must be ${allowed(domain)}, not "${text}".`, field.key);
}

/** A number that names no unit is metres. */
function parseMileage(field: Field, text: string): number {
  const metres = readMileage(text, 'm')?.metres;
  if (metres !== undefined && fits(field, metres)) return metres;
  throw new Refusal(`${field.label} must be metres, or a km such as 12+345 or km 12.345, not "${text}".`, field.key);
}

function parseList(field: Field, typed: string[], current: string[]): string[] {
  const old = current.map((item) => splitItem(field, item));
  const firsts = typed.map((item) => splitItem(field, item)[0].trim());
  const items = typed.map((item, index): string => {
    // An item that the file already has stays, even if it could not be typed anew.
    if (current.includes(item)) return item;
    const [written, stated] = splitItem(field, item);
    const first = String(parseSingle(field, field, written.trim()));
    const { second } = field;
    if (first === '') throw new Refusal(`${field.label}: "${item}" has no value before the @.`, field.key);
    if (!second) return first;
    if (stated?.trim()) return joinItem(field, [first, String(parseSingle(field, second, stated.trim()))]);
    const replaced = second.required && !firsts.includes(old[index]?.[0] ?? '') ? old[index] : undefined;
    const kept: Item | undefined = item.includes('@')
      ? undefined
      : (old.find(([value]) => value === first) ?? replaced);
    const rest = kept?.[1] ?? second.fallback ?? null;
    if (rest === null && second.required) {
      const choices = second.values ? ` (${second.values.join(' or ')})` : '';
      throw new Refusal(
        `${field.label}: "${first}" needs its ${second.label.toLowerCase()}${choices}, as in ${first}@….`,
        field.key,
      );
    }
    return joinItem(field, [first, rest]);
  });
  if (items.length > (field.maxItems ?? Infinity) && items.length > current.length) {
    throw new Refusal(`${field.label} takes at most ${field.maxItems} in this railML version.`, field.key);
  }
  return items;
}

/** Checks what was typed and gives the value to store. A cleared flag is null, like any unstated value. */
export function parseInput(field: Field, input: Input, current: Value | undefined): Value {
  if (input === null || (typeof input === 'string' && input.trim() === '')) return null;
  if (field.list) {
    const typed = (Array.isArray(input) ? input : splitList(String(input))).filter((item) => item.trim() !== '');
    return typed.length > 0 ? parseList(field, typed, itemsOf(current)) : null;
  }
  if (Array.isArray(input)) throw new Refusal(`${field.label} takes one value, not a list.`, field.key);
  if (typeof input === 'string' && takesSpelledKm(field)) return parseMileage(field, input);
  const value = parseSingle(field, field, typeof input === 'number' ? plainNumber(input) : String(input));
  return field.type === 'flag' && value === false ? null : value;
}
