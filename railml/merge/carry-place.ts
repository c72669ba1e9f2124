import type { Values } from '../catalogue/field.ts';
import { numberOf, round, sameValue, textOf } from '../catalogue/values.ts';
import { POSITION_KEYS } from '../edits/place.ts';
import { pickValues } from '../edits/record.ts';
import { findNode, type Model } from '../model.ts';
import { withKm, type Placing } from '../position/displace.ts';
import { offsetsWithKm, placesBeyond } from '../position/find.ts';
import { ROUNDING } from '../position/known-points.ts';
import { locate, nearestTo, pointOf, positionAt, positionOfSpots, statedKm } from '../position/position.ts';
import { changesFor, spotsOf, type Spot } from '../position/spots.ts';
import type { Point } from '../position/types.ts';
import { isSamePlace } from '../position/walk.ts';
import { EXISTS, HOST, stateOf } from './state.ts';

// The office may lengthen, cut or re-measure the element that an asset was moved on. The figures that said
// where it stands then mean another place, so they are worked out again before the revisions are compared.

interface Revisions {
  old: Model;
  next: Model;
  /** What an id of the old revision is called in the next. */
  idFor(id: string): string;
}

/** How far beyond its element a km is looked for, where the office has cut that short. */
const REACH = 5000;
const PLACE_KEYS = [...POSITION_KEYS, HOST];

/** A state has its main km in metres, and a location has it in the unit of its system. */
function placingIn(model: Model, state: Values): Placing {
  const [main, ...others] = spotsOf(state);
  const metres = numberOf(state['measure']);
  const own =
    metres === null
      ? main
      : withKm(model, { ...main, measure: undefined }, { system: main.positioningSystemRef ?? '', metres });
  return { host: findNode(model, state[HOST], 'track')?.key ?? null, spots: [own, ...others] };
}

/** Where a location of the old revision lies in the next. Undefined if its figures still hold, or nothing tells. */
function sameSiteIn(
  { old, next, idFor }: Revisions,
  host: number | null,
  spot: Spot,
): { point: Point; isRemeasured: boolean } | undefined {
  const { element: was, offset } = locate(old, host, spot);
  const is = was && next.topology.elementWithId(idFor(was.id));
  if (!was || !is || offset === null) return undefined;
  const { mileage, system } = positionAt(was, offset);
  const km =
    mileage === null || system === undefined ? undefined : { system: system && idFor(system), metres: mileage };
  const here = { element: is.key, offset: Math.min(offset, is.length ?? offset) };
  const now = km && is.mileage(km.system)?.at(offset, km.metres);
  const hasItsKm = !km || !is.mileage(km.system) || Math.abs((now ?? Infinity) - km.metres) < 0.002;
  const hasItsLength = is.length === was.length && is.start === was.start;
  if (hasItsKm) return hasItsLength ? undefined : { point: here, isRemeasured: false };

  // With the length as it was, it is the km posts that have changed, unless the assets' own figures vary.
  if (Math.abs((is.length ?? 0) - (was.length ?? 0)) <= ROUNDING / 100)
    return is.mileage(km.system)?.evidence.isFirm &&
      !is.mileage(km.system)?.isUncertainAt(offset) &&
      Math.abs((now ?? km.metres) - km.metres) > ROUNDING
      ? { point: here, isRemeasured: true }
      : undefined;
  const within = nearestTo(offsetsWithKm(is, km), offset);
  const [beyond, another] = within === undefined ? placesBeyond(next.topology, here, km, REACH) : [];
  const point = within === undefined ? (another ? undefined : beyond) : { element: is.key, offset: within };
  return point && { point, isRemeasured: false };
}

function inNextRevision(revisions: Revisions, placing: Placing, renamed: Placing): Placing | undefined {
  const { old, next } = revisions;
  let { host } = renamed;
  const spots = renamed.spots.map((spot, index): Spot => {
    const before = placing.spots[index] ?? spot;
    const { point, isRemeasured } = sameSiteIn(revisions, placing.host, before) ?? {};
    const element = point && next.topology.element(point.element);
    const was = locate(old, placing.host, before);
    if (!point || !element) return spot;
    if (host !== null) host = element.key;
    const km = statedKm(next, spot);
    const [oldKm, newKm] = [
      was.element?.mileage(before.positioningSystemRef ?? '')?.at(was.offset ?? 0),
      km && element.mileage(km.system)?.at(point.offset),
    ];
    const moved: Spot = {
      ...spot,
      netElementRef: spot.netElementRef && element.id,
      pos: spot.pos === undefined ? undefined : round(element.start + point.offset, 3),
      intrinsicCoord:
        spot.intrinsicCoord === undefined || !element.length
          ? spot.intrinsicCoord
          : round(point.offset / element.length, 9),
    };
    // A measuring tape starts anew with its element.
    const isRelabelled =
      km && (isRemeasured || element.isTape(km.system)) && typeof oldKm === 'number' && typeof newKm === 'number';
    return isRelabelled ? withKm(next, moved, { ...km, metres: round(km.metres + newKm - oldKm, 3) }) : moved;
  });
  return spots.every((spot, index) => spot === renamed.spots[index]) ? undefined : { host, spots };
}

/** `state` in the next revision's figures. `renamed` is the same in that revision's ids. */
function reworked(revisions: Revisions, state: Values, renamed: Values): Values | undefined {
  const { old, next } = revisions;
  const placing = inNextRevision(revisions, placingIn(old, state), placingIn(next, renamed));
  if (!placing) return undefined;
  const place = pickValues(stateOf(next, changesFor({}, placing.spots)), POSITION_KEYS);
  return { ...renamed, ...place, ...(placing.host === null ? {} : { [HOST]: next.node(placing.host)?.id ?? null }) };
}

function isAtOnePlace(model: Model, a: Values, b: Values): boolean {
  const [one, other] = [a, b].map((state) => {
    const { host, spots } = placingIn(model, state);
    return pointOf(positionOfSpots(model, host, spots));
  });
  return Boolean(
    one &&
    other &&
    (isSamePlace(model.topology, one, other) ||
      (one.element === other.element && Math.abs(one.offset - other.offset) < 0.05)),
  );
}

export interface States {
  base: Values;
  mine: Values;
}

/**
 * Puts a place that was edited on site into the next revision's figures: it keeps its km. Where the office has only
 * restated the asset's place in those figures, that is no move of theirs, and so no conflict.
 */
export function carryPlace(revisions: Revisions, old: States, renamed: States, theirs: Values): States {
  const isMoved = old.mine[EXISTS] && PLACE_KEYS.some((key) => !sameValue(old.base[key], old.mine[key]));
  if (!isMoved || (textOf(old.mine['netElementRef']) === null && !old.mine[HOST])) return renamed;
  const [base, mine] = (['base', 'mine'] as const).map((side) => reworked(revisions, old[side], renamed[side]));
  const asTheirs = (state: Values | undefined): Values | undefined =>
    state && theirs[EXISTS] && isAtOnePlace(revisions.next, state, theirs)
      ? { ...state, ...pickValues(theirs, PLACE_KEYS) }
      : undefined;
  const restatedBase = asTheirs(base);
  return {
    base: restatedBase ?? renamed.base,
    mine: (restatedBase ? undefined : asTheirs(mine)) ?? mine ?? renamed.mine,
  };
}
