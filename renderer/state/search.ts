import { readMileage } from '../../railml/catalogue/mileage.ts';
import { notationOf } from '../ui/mileage.ts';
import { navigation } from './navigation.svelte.ts';

/** What is no km yet, but may become one. */
const START_OF_KM = /^\s*(km?|pk?)?[\s\d.,+-]*$/i;

/**
 * The km that a search names, in metres. A bare number or "K12" may as well be a name, so they count only where a km
 * is `expected`. Four digits are then metres, as a file has them.
 */
export function kmIn(search: string, isExpected: boolean): number | null {
  const text = search.trim();
  if (!isExpected && /^(k ?)?-?\d+$/i.test(text)) return null;
  const notation = notationOf();
  const plain = notation === 'km' && /^-?\d{4,}$/.test(text) ? 'm' : notation;
  return readMileage(text, plain)?.metres ?? null;
}

/** A km leads to what is near it, and any other text to the table. */
export function followSearch(): void {
  const { search, expectsKm } = navigation;
  const isOnItsWay = expectsKm && START_OF_KM.test(search);
  navigation.go(kmIn(search, expectsKm) !== null || isOnItsWay ? 'near' : navigation.kind, true);
}

export function askWhereIAm(): void {
  navigation.go('near');
  navigation.expectsKm = true;
  if (kmIn(navigation.search, true) === null) navigation.search = '';
  document.querySelector<HTMLInputElement>('#search')?.select();
}
