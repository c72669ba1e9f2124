import { importedPoint, placeOf, placingOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import { round } from '../catalogue/values.ts';
import { moveToKm } from '../edits/move-to-km.ts';
import { chooseWay, trackOf, WhichWay } from '../edits/which-way.ts';
import type { Model } from '../model.ts';
import { labelOf, type Node } from '../nodes.ts';
import type { Move } from '../position/displace.ts';
import { extentOf } from '../position/extent.ts';
import { offTrack, placesOnTrack, twiceOn } from '../position/find.ts';
import { twofoldKm } from '../position/forms.ts';
import { elementName, trackText } from '../position/names.ts';
import { pointOf, type Position } from '../position/position.ts';
import type { Heading, Km, Point } from '../position/types.ts';
import { isSamePlace, opposite, waysAhead, type Way } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { pointAt, risingAt, trackWithId, type Place } from './places.ts';

/** Where the action Move is to take an asset: by a distance, positive with rising km, or to a place. */
export interface Destination extends Partial<Place> {
  by?: number | null;
  /** The id of the track or net element to take at a switch. */
  via?: string;
}

/** A move along the track, or where the file gives only the asset's km, that km's new figure. */
export type Journey = Move | { to?: undefined; km: Km };

function unplaced(node: Node, { element }: Position): Refusal {
  const reason = element
    ? `The file gives neither a length nor a mileage for ${elementName(element)}`
    : `${labelOf(node)} has no place in the file`;
  return new Refusal(`${reason}, so there is nothing to measure from. Give it a track and a mileage instead.`);
}

function deadEnd(model: Model, node: Node, from: Point, heading: Heading, distance: number): Refusal {
  const track = trackOf(model, from);
  const element = model.topology.element(from.element);
  const room = heading === 1 ? (element?.length ?? 0) - from.offset : from.offset;
  const goesOn = waysAhead(model.topology, from, heading, room + 0.01).length > 0;
  const after = goesOn ? 'before that' : room < 0.005 ? 'there' : `after ${metres(room)}`;
  const on = track && !goesOn ? ` on ${trackText(model, track)}` : '';
  return new Refusal(
    `${labelOf(node)} cannot go ${metres(distance)} that way${on}: the track ends ${after}, as far as the file joins it.`,
    'by',
  );
}

/** On a drawing the km is the only measure, so the asset goes to its new km, in order among the known places. */
function journeyOnDrawing(model: Model, node: Node, km: Km, via: string | undefined, walk: () => Way): Journey {
  const direct = unlessRefused(() => journeyAlong(model, node, km, via));
  if (direct) return direct;
  const way = walk();
  const track = trackOf(model, way);
  const found = track && placesOnTrack(model, track, km.metres, [km.system]);
  const [point, another] = found?.km.system === km.system ? found.points : [];
  if (point && !another) return { to: point, km };
  const reached = model.topology.element(way.element);
  const isOnAnotherLine = reached?.systems.length && !reached.mileage(km.system);
  return { to: way, km: isOnAnotherLine ? undefined : km };
}

function journeyBy(model: Model, node: Node, by: number, via: string | undefined): Journey {
  const { topology } = model;
  const place = placeOf(model, node);
  const { element, mileage, system = '' } = place;
  const from = pointOf(place);
  const counted = mileage === null ? undefined : { system, metres: round(mileage + by, 6) };
  const stated = place.isMileageStated ? counted : undefined;
  // With a km and no telling which way it rises along the element, only the km can follow.
  const isDirectionKnown = element?.systems.some((each) => element.risingAt(from?.offset ?? 0, each));
  if (stated && !isDirectionKnown) return journeyAlong(model, node, stated, via);
  if (!from || !element) throw unplaced(node, place);
  const open = twofoldKm(model, placingOf(node));
  if (open) {
    const advice = `That km is all that ${labelOf(node)} states, so give it its position first.`;
    throw twiceOn(model, open, elementName(element), advice);
  }

  const rising = risingAt(model, from, place.system);
  const [heading, distance] = [by >= 0 ? rising : opposite(rising), Math.abs(by)];
  // An asset that the file puts beyond its element has no joint to cross.
  if (!element.holds(from.offset)) return { to: { ...from, offset: from.offset + heading * distance } };
  const ways = waysAhead(topology, from, heading, distance);
  const walk = (): Way => {
    if (ways.length === 0) throw deadEnd(model, node, from, heading, distance);
    const home = via === undefined ? importedPoint(model, node) : null;
    return ways.find((each) => home && isSamePlace(topology, each, home)) ?? chooseWay(model, from, ways, via);
  };
  const passed = [from.element, ...ways.flatMap(({ path }) => path)];
  const isDrawn = passed.some((key) => topology.element(key)?.isDrawn(system));
  const km = element.lengthSource === 'estimate' ? counted : stated;
  if (isDrawn && km) return journeyOnDrawing(model, node, km, via, walk);

  const way = walk();
  // Onto an element without any mileage, the km runs on metre for metre.
  const isUnmeasured = topology.element(way.element)?.systems.length === 0;
  return { to: way, turns: way.heading !== heading, km: isUnmeasured ? stated : undefined };
}

/** A question is no refusal, and is passed on. */
export function unlessRefused(attempt: () => Journey): Journey | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal && !(error instanceof WhichWay)) return undefined;
    throw error;
  }
}

function isWithin(model: Model, track: Node, km: Km): boolean {
  const { system, range } = extentOf(model, track);
  return system === km.system && range !== null && km.metres > range[0] && km.metres < range[1];
}

/** On the asset's own line, a km on its own track is meant. Failing that, the nearest along the line. */
function journeyAlong(model: Model, node: Node, km: Km, via: string | undefined): Journey {
  const place = placeOf(model, node);
  const from = pointOf(place);
  const track = from && trackOf(model, from);
  const reach = 1.1 * Math.abs(km.metres - (place.mileage ?? km.metres)) + 1000;
  const onOwnTrack = (): Point[] =>
    track && (via ?? track.id) === track.id ? placesOnTrack(model, track, km.metres, [km.system]).points : [];
  try {
    const move = moveToKm(model, node, km, { reach, via });
    if (move) return move;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [point, another] = onOwnTrack();
    const isAsked = error instanceof WhichWay;
    if (!point && !isAsked && track && isWithin(model, track, km)) throw offTrack(model, track, km);
    const wasRefusedThere = !isAsked && point?.element === from?.element && place.element?.hasStatedLength;
    if (!point || another || wasRefusedThere) throw error;
    return { to: point, km };
  }
  if (place.isMileageStated) return { km };
  if (!track?.id) throw unplaced(node, place);
  const point = pointAt(model, { track: track.id, mileage: km.metres }, place.system);
  return { to: point, km: point.km };
}

export function journeyTo(model: Model, node: Node, { by, track, mileage, along, via }: Destination): Journey {
  if (typeof by === 'number') return journeyBy(model, node, by, via ?? (track || undefined));
  const place = placeOf(model, node);
  const km = typeof mileage === 'number' ? { system: place.system ?? '', metres: mileage } : undefined;
  if (!track && km) return journeyAlong(model, node, km, via);

  const from = pointOf(place);
  const target = trackWithId(model, track ?? '');
  if (km && from && trackOf(model, from)?.key === target.key) {
    const journey = journeyOnOwnTrack(model, node, km, target);
    if (journey) return journey;
  }
  const point = pointAt(model, { track: track ?? '', mileage, along }, place.system);
  return { to: point, km: point.km };
}

/** Naming the asset's own track changes nothing about a move that stays on it. */
function journeyOnOwnTrack(model: Model, node: Node, km: Km, track: Node): Journey | undefined {
  try {
    const journey = journeyAlong(model, node, km, undefined);
    return !journey.to || trackOf(model, journey.to)?.key === track.key ? journey : undefined;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
