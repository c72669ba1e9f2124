import { placeOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import { round } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import type { Move } from '../position/displace.ts';
import { LENGTH_SLACK, type NetElement } from '../position/element.ts';
import { offElement, offsetsWithKm, twiceOn } from '../position/find.ts';
import { ROUNDING } from '../position/known-points.ts';
import { elementName } from '../position/names.ts';
import { locate, pointOf, type Position } from '../position/position.ts';
import { spotsOf, type Spot } from '../position/spots.ts';
import type { Km, Point } from '../position/types.ts';
import { Refusal } from '../refusal.ts';
import { isCorrection, moveToKm } from './move-to-km.ts';

// From the figures that were typed into the fields of a position to the move that they mean.

/** A typed km follows the track across joints this far. Further off, it is more likely a slip than a move. */
const REACH = 100;
/** Metres within which forms that are typed together name one place. */
const AGREEMENT = 0.5;

/** The typed figures. A form that was not typed is null. */
export interface Typed {
  pos: number | null;
  share: number | null;
  km: Km | null;
}

export function countOf({ pos, share, km }: Typed): number {
  return [pos, share, km].filter((form) => form !== null).length;
}

function offsetByPos(element: NetElement, pos: number): number {
  const { start, length } = element;
  if (pos >= start && pos - start <= (length ?? Infinity) + LENGTH_SLACK)
    return Math.min(length ?? Infinity, pos - start);
  const runs = length === null ? `starts at ${start} m` : `runs from ${start} to ${round(start + length, 6)} m`;
  throw new Refusal(`${metres(pos)} is off ${elementName(element)}, which ${runs}.`, 'pos');
}

function offsetByShare({ length }: NetElement, share: number | null | undefined): number | null {
  return typeof share === 'number' && length ? share * length : null;
}

function offsetByKm(model: Model, element: NetElement, km: Km): number | null {
  const [offset, another] = offsetsWithKm(element, km);
  if (offset !== undefined && (another === undefined || !element.hasStatedLength)) return offset;
  if (offset !== undefined) throw twiceOn(model, km, elementName(element), 'Give the position on the element instead.');
  if (element.mileage(km.system)?.risingAt(0)) throw offElement(model, element, km);
  return null;
}

/** Beside a position, a km need only be possible there. */
function isPossibleAt(element: NetElement, offset: number, km: Km): boolean {
  const mileage = element.mileage(km.system);
  const there = mileage?.at(offset, km.metres) ?? null;
  return !mileage || there === null || mileage.isUncertainAt(offset) || Math.abs(there - km.metres) <= AGREEMENT;
}

/** The one place on an element that the typed forms name, or null if the file gives no way to tell. */
function namedOffset(model: Model, element: NetElement, { pos, share, km }: Typed): number | null {
  const offsets = [pos === null ? null : offsetByPos(element, pos), offsetByShare(element, share)];
  const byLength = offsets.find((offset) => offset !== null);
  if (km && (byLength === undefined || !isPossibleAt(element, byLength, km)))
    offsets.push(offsetByKm(model, element, km));
  const [first = null, ...others] = offsets.filter((offset) => offset !== null);
  if (first === null || others.every((offset) => Math.abs(offset - first) <= AGREEMENT)) return first;
  throw new Refusal(
    'The values given for the position are different places. Give one, and the rest will follow.',
    pos === null ? 'intrinsicCoord' : 'pos',
  );
}

/** On another element, an asset keeps its km if it can, and else its other forms. */
export function carriedOver(element: NetElement, place: Position, spot: Spot): Typed {
  const system = [place.system, element.systems[0]].find((each) => each !== undefined && element.mileage(each));
  const km = place.mileage === null ? null : { system: system ?? place.system ?? '', metres: place.mileage };
  if (km && offsetsWithKm(element, km).length === 1) return { pos: null, share: null, km };
  if (spot.pos !== undefined) return { pos: spot.pos, share: null, km: null };
  return spot.intrinsicCoord === undefined
    ? { pos: null, share: null, km }
    : { pos: null, share: spot.intrinsicCoord, km: null };
}

/** One typed form is a displacement: the asset goes as far as that figure has changed. */
function displacedOffset(model: Model, node: Node, element: NetElement, { pos, share }: Typed): number | null {
  const typed = pos === null ? offsetByShare(element, share) : offsetByPos(element, pos);
  const [main] = spotsOf(ownValues(node));
  const statedPos = main.pos === undefined ? null : main.pos - element.start;
  const stated = pos === null ? offsetByShare(element, main.intrinsicCoord) : statedPos;
  const place = placeOf(model, node);
  const here = place.element === element ? place.offset : locate(model, node.host, main).offset;
  if (typed === null || stated === null || here === null || isCorrection(stated - here, typed - here)) return typed;
  const counted = here + typed - stated;
  return element.holds(counted) ? counted : typed;
}

/** Where the km disagrees with the position, typing the position that the km names corrects the position alone. */
function isCorrectionToKm(place: Position, to: Point): boolean {
  const { element, offset, mileage: stated, system, isMileageStated } = place;
  const mileage = element?.key === to.element && isMileageStated ? element.mileage(system) : undefined;
  if (!mileage || offset === null || stated === null) return false;
  const [before, after] = [mileage.at(offset), mileage.at(to.offset)];
  if (before === null || after === null) return false;
  return Math.abs(before - stated) > ROUNDING && isCorrection(before - stated, after - stated);
}

/** Undefined if the file cannot tell where the figures lie. `isElsewhere`: the element is another than the asset's. */
export function moveFor(
  model: Model,
  node: Node,
  element: NetElement,
  typed: Typed,
  isElsewhere: boolean,
): Move | undefined {
  const [place, { km }] = [placeOf(model, node), typed];
  const isDisplacement = countOf(typed) === 1 && !isElsewhere;
  if (isDisplacement && km && pointOf(place)) return moveToKm(model, node, km, { reach: REACH });
  const offset =
    isDisplacement && !km ? displacedOffset(model, node, element, typed) : namedOffset(model, element, typed);
  if (offset === null) return undefined;
  const to = { element: element.key, offset };
  return { to, lead: 0, km: km ?? undefined, isExact: countOf(typed) > 1 || (!km && isCorrectionToKm(place, to)) };
}
