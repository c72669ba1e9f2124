import type { Values } from '../catalogue/field.ts';
import { itemsOf, numberOf, textOf } from '../catalogue/values.ts';
import { childNamed, numberAttribute, type XmlElement } from '../xml/element.ts';

/** One location of an asset, as written. A railML 2 asset has one, which names no element and no system. */
export interface Spot {
  netElementRef?: string;
  pos?: number;
  intrinsicCoord?: number;
  applicationDirection?: string;
  positioningSystemRef?: string;
  measure?: number;
}

/**
 * The fields of an asset give its main location. Any further ones, on another line or level, are kept in this value
 * as JSON, so that they are edited, undone and merged together with it.
 */
export const OTHER_SPOTS = 'otherLocations';

export const SPOT_KEYS = [
  'netElementRef',
  'pos',
  'intrinsicCoord',
  'applicationDirection',
  'positioningSystemRef',
  'measure',
] as const;

export function readSpot(spotLocation: XmlElement): Spot {
  const coordinate = childNamed(spotLocation, 'linearCoordinate');
  return {
    netElementRef: spotLocation.attributes['netElementRef']?.trim(),
    pos: numberAttribute(spotLocation, 'pos') ?? undefined,
    intrinsicCoord: numberAttribute(spotLocation, 'intrinsicCoord') ?? undefined,
    applicationDirection: spotLocation.attributes['applicationDirection'],
    positioningSystemRef: coordinate?.attributes['positioningSystemRef']?.trim(),
    measure: numberAttribute(coordinate, 'measure') ?? undefined,
  };
}

/** The keys come in one order, so that equal spots are equal texts. */
export function spotText(spot: Spot): string {
  return JSON.stringify(spot, [...SPOT_KEYS]);
}

export function otherSpotsOf(values: Values): Spot[] {
  return itemsOf(values[OTHER_SPOTS]).map((text) => JSON.parse(text) as Spot);
}

/** An asset's locations, the main one first. That one is empty if it has none. */
export function spotsOf(values: Values): [Spot, ...Spot[]] {
  const main: Spot = {
    netElementRef: textOf(values['netElementRef']) ?? undefined,
    pos: numberOf(values['pos']) ?? undefined,
    intrinsicCoord: numberOf(values['intrinsicCoord']) ?? undefined,
    applicationDirection: textOf(values['applicationDirection']) ?? undefined,
    positioningSystemRef: textOf(values['positioningSystemRef']) ?? undefined,
    measure: numberOf(values['measure']) ?? undefined,
  };
  return values[OTHER_SPOTS] ? [main, ...otherSpotsOf(values)] : [main];
}

/** The values that must change for an asset with these values to have these locations. */
export function changesFor(values: Values, [main = {}, ...others]: Spot[]): Values {
  const [before, ...othersBefore] = spotsOf(values);
  const changes: Values = {};
  for (const key of SPOT_KEYS) if (main[key] !== before[key]) changes[key] = main[key] ?? null;
  const texts = others.map(spotText);
  if (texts.join() !== othersBefore.map(spotText).join()) changes[OTHER_SPOTS] = texts.length > 0 ? texts : null;
  return changes;
}

/** Whether it says both where on its element it is and which mileage that is. */
export function isPair({ pos, intrinsicCoord, measure }: Spot): boolean {
  return measure !== undefined && (pos !== undefined || intrinsicCoord !== undefined);
}

export function hasLocation(values: Values): boolean {
  return values['netElementRef'] !== undefined || values['pos'] !== undefined || values['measure'] !== undefined;
}

/** A share that was rounded to few digits can be off by half of its last one. Under three, it is taken as exact. */
export function roundingOf(share: number): number {
  const digits = String(share).split('.')[1]?.length ?? 0;
  return 0.5 / 10 ** Math.max(3, digits);
}
