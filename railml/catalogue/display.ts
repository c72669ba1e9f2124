import type { Domain, Field, Value } from './field.ts';
import { mileageText, type Notation } from './mileage.ts';
import { itemsOf, numberOf, plainNumber, round, splitItem } from './values.ts';

const SPELLED_OUT: Record<string, string> = {
  level2TransisitonOrder: 'level 2 transition order',
  levelNtcTransitionOrder: 'level NTC transition order',
  'main+shunting': 'main and shunting',
  hasHmiIndication: 'panel indication',
  hasLevelCrossingType: 'level crossing type',
  hasOperatorCommand: 'operator command',
  hasSignalLamp: 'signal lamp',
  true: 'yes',
  false: 'no',
};

/** Mileage is kept in metres and shown in its line's notation. */
export function isMileage(field: { key: string }): boolean {
  return field.key === 'mileage' || field.key === 'mileageEnd';
}

/** These take a km in any spelling: the mileage, and that of a railML 2 track's ends. */
export function takesSpelledKm(field: { key: string }): boolean {
  return isMileage(field) || field.key.endsWith('.absPos');
}

export function metres(value: number): string {
  return `${plainNumber(round(value, 2))} m`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en-GB')} ${count === 1 ? one : many}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "track 1", but not "track Track 1". */
export function called(word: string, name: string): string {
  return name.toLowerCase().startsWith(word) ? name : `${word} ${name}`;
}

/** A railML name such as `applyServiceBrake` in ordinary words. */
export function inWords(name: string): string {
  if (Object.hasOwn(SPELLED_OUT, name)) return SPELLED_OUT[name] ?? name;
  if (name.startsWith('other:') || !/^[a-z]/.test(name)) return name;
  return name.replace(/(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=[A-Z])/g, ' ').toLowerCase();
}

function single(domain: Domain, value: string | number | boolean, names: Record<string, string>): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') return domain.unit ? `${plainNumber(value)} ${domain.unit}` : plainNumber(value);
  if (domain.type === 'reference') return Object.hasOwn(names, value) ? (names[value] ?? value) : value;
  return domain.type === 'enum' ? inWords(value) : value;
}

/** A value for people to read. `names` gives the names of reference targets by id. */
export function displayValue(
  field: Field,
  value: Value | undefined,
  names: Record<string, string> = {},
  notation: Notation = 'km',
): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number' && isMileage(field)) return mileageText(value, notation);
  if (!Array.isArray(value)) return single(field, value, names);
  return itemsOf(value)
    .map((item) => {
      const [first, second] = splitItem(field, item);
      const rest = field.second && second !== null ? ` (${single(field.second, second, names)})` : '';
      return single(field, field.unit ? (numberOf(first) ?? first) : first, names) + rest;
    })
    .join(', ');
}

/** Where a field stands in railML, for those who know the format. */
export function railmlName(field: Field): string {
  if (!field.place) return field.key;
  return field.place.path.join('/') + (field.place.attribute ? `@${field.place.attribute}` : '');
}

const MOST_LISTED = 20;

/** A list for a message. Of a long one, it has the start and the number of the rest. */
export function shortList(items: readonly (string | number)[], separator = ', '): string {
  const more = items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '';
  return items.slice(0, MOST_LISTED).join(separator) + more;
}
