import type { Graph } from '../model.ts';
import { sameKmOn } from './counterpart.ts';
import type { Placing } from './displace.ts';
import type { NetElement } from './element.ts';
import { ROUNDING } from './known-points.ts';
import { lineName } from './names.ts';
import { elementOf, locate, pointOf, positionOfSpots, statedKm, type Position } from './position.ts';
import { roundingOf, type Spot } from './spots.ts';
import type { Km } from './types.ts';
import { isSamePlace } from './walk.ts';

/** One of the ways in which an asset says where it is. */
export interface Form {
  spot: number;
  key: 'pos' | 'intrinsicCoord' | 'measure';
  element: NetElement | undefined;
  /** The metres by which it is off the asset's place. Null where nothing in the file can confirm or refute it. */
  error: number | null;
  /** How far off its rounding can put it. */
  tolerance: number;
}

/** A smaller change is no move worth bringing the other forms along for. */
const LEAST_MOVE = 0.5;

/** The offset on a location's own element at which the asset's place lies. */
function expectedOffset(model: Graph, host: number | null, spot: Spot, place: Position): number | null {
  if (!place.element || place.offset === null) return null;
  const own = locate(model, host, spot);
  if (own.element === place.element) return place.offset;
  const [here, there] = [pointOf(own), pointOf(place)];
  if (!own.element || !here || !there) return null;
  if (isSamePlace(model.topology, here, there)) return here.offset;
  const byKm = sameKmOn(own.element, place.element, place.offset, here.offset) ?? null;
  // A second location on another track may well lie at another km.
  return own.element.isCoarse || Math.abs((byKm ?? NaN) - here.offset) <= ROUNDING ? byKm : null;
}

export function formsOf(model: Graph, { host, spots }: Placing, place = positionOfSpots(model, host, spots)): Form[] {
  const forms: Form[] = [];
  spots.forEach((spot, index) => {
    const element = index === place.spot ? place.element : locate(model, host, spot).element;
    const offset = index === place.spot ? place.offset : expectedOffset(model, host, spot, place);
    const add = (key: Form['key'], stated: number | null, expected: number | null, rounding = 0): void => {
      const error = stated === null || expected === null ? null : stated - expected;
      forms.push({ spot: index, key, element, error, tolerance: ROUNDING + rounding + 1e-9 });
    };
    const [{ pos, intrinsicCoord: share }, length, km] = [spot, element?.length ?? null, statedKm(model, spot)];
    if (pos !== undefined) add('pos', pos - (element?.start ?? 0), offset);
    if (share !== undefined) add('intrinsicCoord', length && share * length, offset, roundingOf(share) * (length ?? 0));
    if (!km) return;
    const mileage = element?.mileage(km.system);
    const canTell = offset !== null && mileage?.evidence.isCorroborated;
    const isOnlyForm = pos === undefined && share === undefined && index === place.spot;
    const expected = canTell ? mileage.at(offset, km.metres) : null;
    add('measure', km.metres, isOnlyForm && expected !== null ? km.metres : expected);
  });
  return forms;
}

/** The km of an asset that states nothing else, if an overlap gives that km to two places. */
export function twofoldKm(model: Graph, { host, spots }: Placing): Km | undefined {
  if (spots.some(({ pos, intrinsicCoord }) => pos !== undefined || intrinsicCoord !== undefined)) return undefined;
  const [spot = {}, another] = spots;
  const km = another ? undefined : statedKm(model, spot);
  const offsets = km && elementOf(model, host, spot)?.mileage(km.system)?.offsetsOf(km.metres);
  return offsets && offsets.length > 1 ? km : undefined;
}

export function isContradictory({ error, tolerance }: Form): boolean {
  return error !== null && Math.abs(error) > tolerance;
}

export function hasMoved(model: Graph, was: Placing, is: Placing): boolean {
  const [before, after] = [positionOfSpots(model, was.host, was.spots), positionOfSpots(model, is.host, is.spots)];
  const [from, to] = [pointOf(before), pointOf(after)];
  if (!from || !to) return before.element !== after.element || before.share !== after.share;
  return from.element === to.element
    ? Math.abs(to.offset - from.offset) >= LEAST_MOVE
    : !isSamePlace(model.topology, from, to);
}

/** The forms that stayed as they were while the asset moved, and that nothing in the file can check. */
export function formsLeftBehind(model: Graph, before: Placing, after: Placing): Form[] {
  const [was, is] = [before, after].map(({ host, spots }) => positionOfSpots(model, host, spots));
  if (!was || !is || before.spots.length !== after.spots.length) return [];
  const forms = formsOf(model, after, is);
  const isUnchanged = ({ spot, key }: Form): boolean => before.spots[spot]?.[key] === after.spots[spot]?.[key];
  if (hasMoved(model, before, after)) return forms.filter((form) => form.error === null && isUnchanged(form));
  const hasNewKm =
    was.isMileageStated &&
    was.system === is.system &&
    Math.abs((is.mileage ?? NaN) - (was.mileage ?? NaN)) >= LEAST_MOVE;
  const isUnconfirmed = forms.some((form) => form.key === 'measure' && form.error === null && !isUnchanged(form));
  return hasNewKm && isUnconfirmed ? forms.filter(isUnchanged) : [];
}

/** A form as an engineer would call it, to follow "its". */
export function formName(model: Graph, { spots }: Placing, { spot, key, element }: Form): string {
  const [own, isOnlyOne] = [spots[spot], spots.length === 1];
  if (!isOnlyOne && element?.isCoarse) return `location on the coarser level (${element.id})`;
  if (key === 'measure')
    return isOnlyOne ? 'mileage' : `mileage on ${lineName(model, own?.positioningSystemRef ?? '')}`;
  if (key === 'intrinsicCoord' && own?.pos !== undefined)
    return 'second figure for the distance along the track (intrinsicCoord)';
  const isElsewhere = own?.netElementRef !== spots[0]?.netElementRef;
  return `distance along the track${isElsewhere ? ` on ${own?.netElementRef}` : ''}`;
}
