import { metres } from '../catalogue/display.ts';
import type { Model } from '../model.ts';
import type { Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import type { NetElement } from './element.ts';
import { extentOf, lengthOfPart, offsetsOf, type Part } from './extent.ts';
import { spreadAllowedOver } from './known-points.ts';
import type { Mileage } from './mileage.ts';
import { elementName, kmText, rangeText, trackName } from './names.ts';
import { nearestTo } from './position.ts';
import { boundsAmong } from './ranges.ts';
import type { Topology } from './topology.ts';
import type { Heading, Km, Point } from './types.ts';
import { isSamePlace, legsFrom, opposite, waysAhead } from './walk.ts';

// From a km, or a distance along a track, to the place that it names.

/** A km that is this near to an asset's own is a correction, and stays on the asset's side of an overlap. */
const NEARBY = 10;
const ORDER_SLACK = 0.01;

export function twiceOn(model: Model, km: Km, where: string, advice: string): Refusal {
  return new Refusal(
    `${kmText(model, km)} occurs twice on ${where}, counting from either side of a jump in its mileage. ${advice}`,
    'mileage',
  );
}

/** Why no place on these parts has a km: it falls in a gap, or beyond them. */
function missingKm(model: Model, km: Km, where: string, parts: Part[], advice = ''): Refusal {
  const figures = parts.flatMap((part) => part.element.mileage(km.system)?.figures(...offsetsOf(part)) ?? []);
  const [below, above] = [figures.filter((each) => each < km.metres), figures.filter((each) => each > km.metres)];
  const asked = kmText(model, km);
  if (below.length > 0 && above.length > 0) {
    const gap = rangeText(model, km.system, [boundsAmong(below)[1], boundsAmong(above)[0]]);
    return new Refusal(`${asked} does not exist on ${where}, which has a gap in its mileage from ${gap}.`, 'mileage');
  }
  const range = figures.length > 0 && rangeText(model, km.system, boundsAmong(figures));
  if (!range)
    return new Refusal(`The file gives no mileage for ${where}, so ${asked} cannot be found on it.`, 'mileage');
  return new Refusal(`${asked} is off ${where}, which runs from ${range}.${advice}`, 'mileage');
}

export function offElement(model: Model, element: NetElement, km: Km, advice = ''): Refusal {
  return missingKm(model, km, elementName(element), [{ element, from: 0, to: 1, isReversed: false }], advice);
}

/** On a drawing the km is worth more than the distance, so it must lie in order among the known places. */
function offsetsInOrder(mileage: Mileage, km: number): number[] {
  const known = mileage.knownPlaces();
  const isInOrder = (offset: number): boolean => {
    const rising = mileage.risingAt(offset) ?? 1;
    return known.every(([at, figure]) => rising * (offset - at) * (km - figure) >= -ORDER_SLACK);
  };
  const counted = mileage.offsetsOf(km, true).filter(isInOrder);
  if (counted.length > 0) return counted;
  return known.slice(1).flatMap(([to, end], index) => {
    const [from = to, start = end] = known[index] ?? [];
    const share = (km - start) / (end - start);
    return share >= 0 && share <= 1 ? from + share * (to - from) : [];
  });
}

/** The offsets on an element that a km can mean. Seen from an asset's own place, that is mostly one. */
export function offsetsWithKm(element: NetElement, { system, metres: km }: Km, from?: number): number[] {
  const mileage = element.mileage(system);
  if (!mileage) return [];
  const here = from === undefined ? null : mileage.at(from, km);
  const isNudge = here !== null && Math.abs(km - here) <= NEARBY;
  const all = element.isDrawn(system) && !isNudge ? offsetsInOrder(mileage, km) : mileage.offsetsOf(km, true);
  if (all.length < 2) return all;
  if (from !== undefined && here !== null) {
    const straightOn = from + (mileage.risingAt(from) ?? 1) * (km - here);
    const nearest = nearestTo(all, straightOn) ?? straightOn;
    const isUnbroken = Math.abs(nearest - straightOn) <= spreadAllowedOver(km - here);
    const hasNoRival = all.every((offset) => offset === nearest || mileage.isUncertainAt(offset));
    const isInOverlap = mileage.offsetsOf(here).length > 1;
    const closest = nearestTo(all, from) ?? from;
    if (isUnbroken && (hasNoRival || isNudge || (isInOverlap && closest === nearest))) return [nearest];
    const isJustOverTheJump = Math.abs(closest - from) <= 2 * NEARBY && !mileage.isUncertainAt(closest);
    if (isJustOverTheJump) return [closest];
  }
  const likely = mileage.offsetsOf(km).filter((offset) => all.includes(offset));
  return likely.length > 0 ? likely : all;
}

function distinctPlaces<P extends Point>(topology: Topology, points: P[]): P[] {
  return points.filter((point, index) => !points.slice(0, index).some((other) => isSamePlace(topology, other, point)));
}

/** The places with a km that lie on other elements, within `reach` metres of a point along the track. */
export function placesBeyond(topology: Topology, from: Point, km: Km, reach: number): Point[] {
  const element = topology.element(from.element);
  const [here, rising] = [element?.kmAt(from.offset, km.system) ?? null, element?.risingAt(from.offset, km.system)];
  const onward: Heading = here !== null && rising ? (km.metres >= here ? rising : opposite(rising)) : 1;
  // Where the next element's mileage is missing or in doubt, the km runs on metre for metre.
  const distance = here === null || !rising ? Infinity : Math.abs(km.metres - here);
  const isInDoubt = ({ element: key, offset }: Point): boolean => {
    const next = topology.element(key);
    if (next?.isDrawn(km.system) && offsetsWithKm(next, km).length > 0) return false;
    return key !== from.element && (next?.mileage(km.system)?.isUncertainAt(offset) ?? true);
  };
  const counted = distance <= Math.min(reach, 100) ? waysAhead(topology, from, onward, distance).filter(isInDoubt) : [];
  const labelled = (heading: Heading): Point[] =>
    legsFrom(topology, from, heading, reach).flatMap((leg) => {
      const next = topology.element(leg.element);
      if (!next || next === element || counted.some((way) => way.element === next.key)) return [];
      return offsetsWithKm(next, km, leg.offset).flatMap((offset) => {
        const ahead = (offset - leg.offset) * leg.heading;
        const isInReach = next.isDrawn(km.system) || leg.travelled + ahead <= reach;
        return ahead >= 0 && isInReach ? { element: next.key, offset } : [];
      });
    });
  const ahead = [...counted, ...labelled(onward)];
  return distinctPlaces(topology, ahead.length > 0 ? ahead : labelled(opposite(onward)));
}

function pointOnParts(parts: Part[], along: number): Point | undefined {
  let left = along;
  for (const part of along < 0 ? [] : parts) {
    const [room, [from, to]] = [lengthOfPart(part), offsetsOf(part)];
    const into = Math.min(left, room);
    if (left <= room + 1e-6) return { element: part.element.key, offset: part.isReversed ? to - into : from + into };
    left -= room;
  }
  return undefined;
}

/** The place that lies so many metres from a track's start. */
export function pointAlong(model: Model, track: Node, along: number): Point {
  const { parts, length } = extentOf(model, track);
  const point = length === null ? undefined : pointOnParts(parts, along);
  if (point) return point;
  const reason =
    parts.length === 0
      ? 'lies on no net element of the file'
      : length === null
        ? 'has no length in the file'
        : `is ${metres(length)} long`;
  throw new Refusal(`${metres(along)} is not on ${trackName(track)}, which ${reason}.`, 'pos');
}

/** Where lengths are not stated, the km is worth more than they are: it is placed in order between its known neighbours. */
function pointInOrder(parts: Part[], km: Km): Point | undefined {
  if (parts.some(({ element }) => element.length === null)) return undefined;
  let passed = 0;
  const known = parts.flatMap((part) => {
    const [[from, to], start] = [offsetsOf(part), passed];
    passed += to - from;
    const places = (part.element.mileage(km.system)?.knownPlaces() ?? [])
      .filter(([offset]) => offset >= from && offset <= to)
      .map(([offset, figure]) => ({ along: start + (part.isReversed ? to - offset : offset - from), figure, part }));
    return part.isReversed ? places.reverse() : places;
  });
  for (const [index, before] of known.entries()) {
    const after = known[index + 1];
    if (!after || after.along - before.along < 1 || before.part.element.hasStatedLength) continue;
    const share = (km.metres - before.figure) / (after.figure - before.figure);
    if (share >= 0 && share <= 1) return pointOnParts(parts, before.along + share * (after.along - before.along));
  }
  return undefined;
}

function placesOnParts(topology: Topology, parts: Part[], km: Km): Point[] {
  const found = parts.flatMap((part) => {
    const [from, to] = offsetsOf(part);
    return offsetsWithKm(part.element, km)
      .filter((offset) => offset >= from - 1e-6 && (part.element.length === null || offset <= to + 1e-6))
      .map((offset) => ({
        element: part.element.key,
        offset,
        part,
        isAtAnEnd: offset - from < 0.01 || to - offset < 0.01,
      }));
  });
  const certain = found.filter(({ part, offset }) => !part.element.mileage(km.system)?.isUncertainAt(offset));
  const inOrder = certain.length === 0 ? pointInOrder(parts, km) : undefined;
  if (inOrder) return [inOrder];
  const places = certain.length > 0 ? certain : found;
  // The joint of two parts is one place, found on both, whether or not the file joins them.
  const isJoint = places.length === 2 && places.every(({ isAtAnEnd }) => isAtAnEnd);
  return distinctPlaces(topology, places.slice(0, isJoint ? 1 : undefined)).map(({ element, offset }) => ({
    element,
    offset,
  }));
}

/** The places on a track that have a km, on the first of these lines that has it there, or else on the track's own. */
export function placesOnTrack(
  model: Model,
  track: Node,
  mileage: number,
  lines: string[] = [],
): { points: Point[]; km: Km } {
  const { parts, system: main = '' } = extentOf(model, track);
  const shown = parts.flatMap((part) => offsetsOf(part).flatMap((offset) => part.element.lineAt(offset) ?? []));
  for (const system of new Set([...lines, main, ...shown])) {
    const km = { system, metres: mileage };
    const points = placesOnParts(model.topology, parts, km);
    if (points.length > 0) return { points, km };
  }
  return { points: [], km: { system: main, metres: mileage } };
}

export function offTrack(model: Model, track: Node, km: Km): Refusal {
  return missingKm(model, km, trackName(track), extentOf(model, track).parts);
}
