import { importedPlace, placeOf, placingOf } from '../assets/place.ts';
import type { Model } from '../model.ts';
import { labelOf, type Node } from '../nodes.ts';
import type { Move } from '../position/displace.ts';
import { offElement, offsetsWithKm, placesBeyond, twiceOn } from '../position/find.ts';
import { ROUNDING } from '../position/known-points.ts';
import { withKm } from '../position/moved-forms.ts';
import { elementName } from '../position/names.ts';
import { locate, pointOf, statedKm } from '../position/position.ts';
import type { Spot } from '../position/spots.ts';
import type { Km, Point } from '../position/types.ts';
import { routeBetween } from '../position/walk.ts';
import { chooseWay } from './which-way.ts';

export interface Search {
  /** How far from the asset, along the track, the km is looked for on other elements. */
  reach: number;
  /** The id of the track or net element to take at a switch. */
  via?: string;
}

/** A figure that was off, and is typed to about where the others put the asset, is corrected and moves nothing. */
export function isCorrection(errorBefore: number, errorAfter: number): boolean {
  // Where the error is only a few metres, a move of a few metres must not be mistaken for that.
  const share = Math.abs(errorBefore) > 20 ? 0.75 : 0.25;
  return Math.abs(errorAfter) < share * Math.abs(errorBefore);
}

/** Where no place can be told from a km, it is only written down: on every location that has one on its line. */
export function relabelled(model: Model, node: Node, km: Km): Spot[] {
  const { spots } = placingOf(node);
  const hasLine = (spot: Spot): boolean => statedKm(model, spot)?.system === km.system;
  return spots.map((spot, index) =>
    hasLine(spot) || (index === 0 && !spots.some(hasLine)) ? withKm(model, spot, km) : spot,
  );
}

/** The location to measure a km from: the asset's place, unless only another level has that line. */
function startFor(model: Model, node: Node, system: string): { from: Point; lead?: number } | undefined {
  const place = placeOf(model, node);
  const isMeasured = ({ element, offset }: ReturnType<typeof locate>): boolean =>
    offset !== null && Boolean(element?.risingAt(offset, system));
  const own = pointOf(place);
  if (own && isMeasured(place)) return { from: own };
  const located = placingOf(node).spots.map((spot) => locate(model, node.host, spot));
  const lead = located.findIndex(isMeasured);
  const from = located[lead] && pointOf(located[lead]);
  return from ? { from, lead } : undefined;
}

/** The imported place, if the asset has left it and is asked back to its km. */
function homeWithKm(model: Model, node: Node, km: Km, reach: number): Point | undefined {
  const [place, imported] = [placeOf(model, node), importedPlace(model, node)];
  if (imported?.mileage !== km.metres || imported.system !== km.system || place.mileage === km.metres) return undefined;
  const [from, home] = [pointOf(place), pointOf(imported)];
  return from && home && routeBetween(model.topology, from, home, Math.max(reach, 2000)) ? home : undefined;
}

/**
 * The move that takes an asset to a km, or undefined if the file cannot tell where that is. The asset goes as far as
 * its km changes. Only a km that was wrong, and is typed to about where the asset stands, is taken as a correction.
 */
export function moveToKm(model: Model, node: Node, km: Km, { reach, via }: Search): Move | undefined {
  const { topology } = model;
  const [place, start] = [placeOf(model, node), startFor(model, node, km.system)];
  const home = start?.lead === undefined ? homeWithKm(model, node, km, reach) : undefined;
  if (home) return { to: home, km };
  const element = start && topology.element(start.from.element);
  if (!start || !element) return undefined;
  const { from, lead } = start;

  const own = place.system === km.system ? place.mileage : null;
  const implied = element.mileage(km.system)?.at(from.offset, own ?? km.metres) ?? null;
  const error = own === null || implied === null ? 0 : own - implied;
  const corrects = Math.abs(error) > ROUNDING && isCorrection(error, km.metres - (implied ?? 0));
  for (const shift of new Set(corrects ? [0] : [error, 0])) {
    const sought = { ...km, metres: km.metres - shift };
    const [offset, another] = offsetsWithKm(element, sought, from.offset);
    if (another !== undefined && element.hasStatedLength)
      throw twiceOn(model, km, elementName(element), `Move ${labelOf(node)} by a distance instead.`);
    if (offset !== undefined) return { to: { element: element.key, offset }, km, lead };
    const beyond = placesBeyond(topology, from, sought, reach);
    if (beyond.length > 0) return { to: chooseWay(model, from, beyond, via), km, lead };
  }
  const isFurtherOn = placesBeyond(topology, from, km, 5000).length > 0;
  throw offElement(model, element, km, isFurtherOn ? ' To go that far along the line, use Move.' : '');
}
