import type { Value, Values } from '../catalogue/field.ts';
import { numberOf, round, sameValue, textOf } from '../catalogue/values.ts';
import { pickValues } from '../edits/entity.ts';
import { POSITION_KEYS } from '../edits/place.ts';
import type { Model } from '../model.ts';
import { findNode } from '../nodes.ts';
import type { Placing } from '../position/displace.ts';
import type { NetElement } from '../position/element.ts';
import { turned, turnsBetween } from '../position/facing.ts';
import { offsetsWithKm, placesBeyond } from '../position/find.ts';
import { ROUNDING } from '../position/known-points.ts';
import { withKm } from '../position/moved-forms.ts';
import {
  locate,
  nearestTo,
  pointOf,
  positionAt,
  positionOfSpots,
  statedKm,
  type Located,
} from '../position/position.ts';
import { changesFor, spotsOf, type Spot } from '../position/spots.ts';
import type { Km } from '../position/types.ts';
import { routeBetween } from '../position/walk.ts';
import { EXISTS, HOST, stateOf } from './state.ts';

// The office may lengthen, cut or re-measure the element that an asset was moved on. The figures that said
// where it stands then mean another place, so they are worked out again before the revisions are compared.

export interface Revisions {
  old: Model;
  next: Model;
  /** What an id of the old revision is called in the next. */
  idFor(id: string): string;
  /** The same for tracks, with what crews have done to their ids. A railML 2 asset lies in its track under any id. */
  trackIds: Map<Value, Value>;
}

/** How far beyond its element a km is looked for, where the office has cut that short. */
const REACH = 5000;
/** Metres within which a km, a length or a restated place is the same as before. */
const [SAME_KM, SAME_LENGTH, SAME_PLACE] = [0.002, 0.01, 0.05];
const PLACE_KEYS = [...POSITION_KEYS, HOST];
const DIRECTION = 'applicationDirection';

/** A state has its main km in metres, and a location has it in the unit of its system. */
export function placingIn(model: Model, state: Values): Placing {
  const [main, ...others] = spotsOf(state);
  const metres = numberOf(state['measure']);
  const own =
    metres === null
      ? main
      : withKm(model, { ...main, measure: undefined }, { system: main.positioningSystemRef ?? '', metres });
  return { host: findNode(model, state[HOST], 'track')?.key ?? null, spots: [own, ...others] };
}

/** Where a location lies in the next revision. Re-measured, it has another km there. */
interface Site {
  element: NetElement;
  offset: number;
  isRemeasured: boolean;
  /** Whether the element runs the other way than the old one. */
  turns?: boolean;
}

/** With the length as it was, it is the km posts that have changed, unless only the assets' own figures vary. */
function hasNewKmPosts(element: NetElement, offset: number, km: Km): boolean {
  const mileage = element.mileage(km.system);
  const now = mileage?.at(offset, km.metres) ?? km.metres;
  return Boolean(mileage?.evidence.isFirm && !mileage.isUncertainAt(offset)) && Math.abs(now - km.metres) > ROUNDING;
}

function siteWithKm(next: Model, element: NetElement, near: number, km: Km): Site | undefined {
  const within = nearestTo(offsetsWithKm(element, km), near);
  if (within !== undefined) return { element, offset: within, isRemeasured: false };
  const from = { element: element.key, offset: near };
  const [beyond, another] = placesBeyond(next.topology, from, km, REACH);
  const neighbour = beyond && !another ? next.topology.element(beyond.element) : undefined;
  if (!beyond || !neighbour) return undefined;
  return { element: neighbour, offset: beyond.offset, isRemeasured: false, turns: turnsBetween(next, from, beyond) };
}

/** Whether the office has drawn an element the other way: its neighbours have changed ends, or else its km has. */
function isTurnedRound({ old, next, idFor }: Revisions, was: NetElement, element: NetElement): boolean {
  const atEnds = (model: Model, each: NetElement, name: (id: string) => string): string[] =>
    [-1, 1].map((side) => {
      const exits = model.topology.exits(each, 1).filter(({ heading }) => heading === side);
      return exits
        .map(({ to }) => name(model.topology.element(to.element)?.id ?? ''))
        .sort()
        .join();
    });
  const [[start, end], [newStart, newEnd]] = [atEnds(old, was, idFor), atEnds(next, element, (id) => id)];
  if (start !== end && start === newStart && end === newEnd) return false;
  if (start !== end && start === newEnd && end === newStart) return true;
  const system = was.systems[0];
  const [before, after] = [was.risingAt(0, system), element.risingAt(0, system && idFor(system))];
  return before !== null && after !== null && before !== after;
}

/** Undefined if the location's figures still hold, or nothing tells. */
function sameSiteIn(revisions: Revisions, { element: was, offset }: Located): Site | undefined {
  const { next, idFor } = revisions;
  const element = was && next.topology.elementWithId(idFor(was.id));
  if (!was || !element || offset === null) return undefined;
  const { mileage, system } = positionAt(was, offset);
  const km =
    mileage === null || system === undefined ? undefined : { system: system && idFor(system), metres: mileage };
  if (isTurnedRound(revisions, was, element) && element.length !== null) {
    const mirrored: Site = { element, offset: Math.max(0, element.length - offset), isRemeasured: false };
    const site = (km && siteWithKm(next, element, mirrored.offset, km)) ?? mirrored;
    return { ...site, turns: !site.turns };
  }
  const here = { element, offset: Math.min(offset, element.length ?? offset), isRemeasured: false };
  const line = km && element.mileage(km.system);
  if (!km || !line || Math.abs((line.at(offset, km.metres) ?? Infinity) - km.metres) < SAME_KM)
    return element.length === was.length && element.start === was.start ? undefined : here;

  const hasItsLength = Math.abs((element.length ?? 0) - (was.length ?? 0)) <= SAME_LENGTH;
  if (!hasItsLength) return siteWithKm(next, element, here.offset, km);
  return hasNewKmPosts(element, offset, km) ? { ...here, isRemeasured: true } : undefined;
}

/** `was` and `oldSystem` are the location's place and system in the old revision. */
function spotAt(next: Model, spot: Spot, site: Site, was: Located, oldSystem = ''): Spot {
  const { element, offset } = site;
  const moved: Spot = { ...spot, netElementRef: spot.netElementRef && element.id };
  if (site.turns) moved.applicationDirection = turned(spot.applicationDirection);
  if (spot.pos !== undefined) moved.pos = round(element.start + offset, 3);
  if (spot.intrinsicCoord !== undefined && element.length) moved.intrinsicCoord = round(offset / element.length, 9);

  const km = statedKm(next, spot);
  // A measuring tape starts anew with its element.
  if (!km || !(site.isRemeasured || element.isTape(km.system))) return moved;
  const before = was.element?.kmAt(was.offset ?? 0, oldSystem) ?? null;
  const after = element.kmAt(offset, km.system);
  if (before === null || after === null) return moved;
  return withKm(next, moved, { ...km, metres: round(km.metres + after - before, 3) });
}

function inNextRevision(revisions: Revisions, placing: Placing, renamed: Placing): Placing | undefined {
  let { host } = renamed;
  const spots = renamed.spots.map((spot, index): Spot => {
    const before = placing.spots[index] ?? spot;
    const was = locate(revisions.old, placing.host, before);
    const site = sameSiteIn(revisions, was);
    if (!site) return spot;
    if (host !== null) host = site.element.key;
    return spotAt(revisions.next, spot, site, was, before.positioningSystemRef);
  });
  return spots.every((spot, index) => spot === renamed.spots[index]) ? undefined : { host, spots };
}

/** `state` in the next revision's figures. `renamed` is the same in that revision's ids. */
function reworked(revisions: Revisions, state: Values, renamed: Values): Values | undefined {
  const { old, next } = revisions;
  const placing = inNextRevision(revisions, placingIn(old, state), placingIn(next, renamed));
  if (!placing) return undefined;
  const place = pickValues(stateOf(next, changesFor({}, placing.spots)), [...POSITION_KEYS, DIRECTION]);
  return { ...renamed, ...place, ...(placing.host === null ? {} : { [HOST]: next.node(placing.host)?.id ?? null }) };
}

function isAtOnePlace(model: Model, a: Values, b: Values): boolean {
  const [one, other] = [a, b].map((state) => {
    const { host, spots } = placingIn(model, state);
    return pointOf(positionOfSpots(model, host, spots));
  });
  const route = one && other && routeBetween(model.topology, one, other, SAME_PLACE);
  return (route?.distance ?? Infinity) < SAME_PLACE;
}

export interface States {
  base: Values;
  now: Values;
}

/**
 * Puts a place that was edited on site into the next revision's figures: it keeps its km. Where the office has only
 * restated the asset's place in those figures, that is no move of theirs, and so no conflict.
 */
export function carryPlace(revisions: Revisions, old: States, renamed: States, office: Values): States {
  const isEdited = (key: string): boolean => !sameValue(old.base[key], old.now[key]);
  const isMoved = PLACE_KEYS.some(isEdited);
  const isPlaced = textOf(old.now['netElementRef']) !== null || Boolean(old.now[HOST]);
  if (!old.now[EXISTS] || !isPlaced || !(isMoved || isEdited(DIRECTION))) return renamed;
  const [base, now] = (['base', 'now'] as const).map((side) => reworked(revisions, old[side], renamed[side]));
  const asTheOffice = (state: Values | undefined): Values | undefined =>
    state && office[EXISTS] && isAtOnePlace(revisions.next, state, office)
      ? { ...state, ...pickValues(office, PLACE_KEYS) }
      : undefined;
  const restated = asTheOffice(base) ?? { ...renamed.base, ...(base && pickValues(base, [DIRECTION])) };
  if (!isMoved) return { base: restated, now: { ...(now ?? renamed.now), ...pickValues(restated, PLACE_KEYS) } };
  return { base: restated, now: (asTheOffice(base) ? undefined : asTheOffice(now)) ?? now ?? renamed.now };
}
