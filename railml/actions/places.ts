import { sourceValues } from '../assets/differences.ts';
import { kilometres, metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { round } from '../catalogue/values.ts';
import { applyValues } from '../edits/set.ts';
import { findNode, labelOf, ownValues, type Model, type Node, type Store } from '../model.ts';
import type { NetElement } from '../position/element.ts';
import { extentOf } from '../position/extent.ts';
import { pointOf, positionOf } from '../position/position.ts';
import type { Heading, Point } from '../position/types.ts';
import { placesAhead, type Leg } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';

/** A place as an engineer gives it: a track, and a mileage or else metres from the track's start. */
export interface Place {
  track: string;
  mileage?: number | null;
  along?: number | null;
}

export function elementAt(model: Model, point: Point): NetElement {
  const element = model.topology.element(point.element);
  if (!element?.length)
    throw new Refusal('The file gives no length for the track there, so no place on it can be worked out.');
  return element;
}

function pointAlong(model: Model, track: Node, along: number): Point {
  const { parts, length } = extentOf(model, track);
  let left = along;
  for (const { element, from, to } of length === null || along < 0 ? [] : parts) {
    const room = (to - from) * (element.length ?? 0);
    if (left <= room + 1e-6)
      return { element: element.key, offset: from * (element.length ?? 0) + Math.min(left, room) };
    left -= room;
  }
  const reason = length === null ? 'has no length in the file' : `is ${metres(length)} long`;
  throw new Refusal(`${metres(along)} is not on track ${labelOf(track)}, which ${reason}.`, 'pos');
}

export function pointAt(model: Model, { track: id, mileage, along }: Place): Point {
  const track = findNode(model, id, 'track');
  if (!track) throw new Refusal(id ? `No track has the id "${id}".` : 'Choose a track.', 'track');
  if (typeof mileage !== 'number') {
    if (typeof along !== 'number') throw new Refusal('Give the mileage.', 'mileage');
    return pointAlong(model, track, along);
  }
  const { parts, range } = extentOf(model, track);
  const found = parts.flatMap(({ element, from, to }) =>
    element
      .sharesAt(mileage, element.system)
      .filter((share) => share >= from - 1e-9 && share <= to + 1e-9)
      .map((share) => ({
        element: element.key,
        offset: share * (element.length ?? 0),
        atEnd: share < 1e-9 || share > 1 - 1e-9,
      })),
  );
  const at = `km ${kilometres(mileage)}`;
  const [point] = found;
  if (!point) {
    const runs = range
      ? `runs from km ${kilometres(range[0])} to km ${kilometres(range[1])}`
      : 'has no mileage in the file';
    const inGap = range && mileage > range[0] && mileage < range[1] ? ', with a gap in its mileage there' : '';
    throw new Refusal(`${at} is not on track ${labelOf(track)}, which ${runs}${inGap}.`, 'mileage');
  }
  // The joint of two elements is one place, found on both.
  if (found.length > 1 && !(found.length === 2 && found.every(({ atEnd }) => atEnd))) {
    throw new Refusal(
      `${at} occurs twice on track ${labelOf(track)}. Give the distance along the track instead.`,
      'mileage',
    );
  }
  return { element: point.element, offset: point.offset };
}

/** The one place that lies a distance ahead. */
export function stepFrom(model: Model, start: Point, heading: Heading, distance: number): Leg {
  const places = placesAhead(model.topology, start, heading, distance);
  const trackOf = ({ element, offset }: Point): number | undefined => {
    const found = model.topology.element(element);
    return found && model.topology.trackAt(found, offset / (found.length ?? 1))?.key;
  };
  // At facing points, the way that stays on the track is meant.
  const [place, other] = places.length > 1 ? places.filter((each) => trackOf(each) === trackOf(start)) : places;
  if (place && !other) return place;
  throw new Refusal(
    `The track ${places.length === 0 ? 'ends' : 'divides'} within ${metres(distance)} of that place, so a balise cannot be placed there.`,
  );
}

/** The heading in which the mileage rises, or where there is none, the element's own. */
export function risingAt(model: Model, point: Point): Heading {
  const element = elementAt(model, point);
  return element.risingHeading(point.offset / (element.length ?? 1)) ?? 1;
}

/** A new asset's position, in every form that the file allows and the element can give. */
export function positionValues(model: Model, point: Point): Values {
  const element = elementAt(model, point);
  const share = point.offset / (element.length ?? 1);
  const mileage = element.mileageAt(share);
  const { version } = model.dialect;
  const pos = round(element.start + point.offset, 3);
  if (isRailml2(version)) return { pos, measure: mileage === null ? null : round(mileage, 3) };
  const measure = mileage === null ? null : round(round(mileage, 3) / model.topology.scale(element.system), 9);
  return {
    netElementRef: element.id,
    pos: version !== '3.3' && element.hasStatedLength ? pos : null,
    intrinsicCoord: round(share, 9),
    ...(measure !== null && element.system ? { measure, positioningSystemRef: element.system } : {}),
  };
}

/** In railML 2, the track that an asset at this point is written in. */
export function hostAt(model: Model, point: Point): Node | undefined {
  return isRailml2(model.dialect.version) ? model.node(point.element) : undefined;
}

export function hasOwnPlace(node: Node): boolean {
  return ['netElementRef', 'pos'].some((key) => ownValues(node)[key] !== undefined);
}

/** Moves one record. Its direction turns if the new element runs the other way, so that it faces as it did. */
export function moveNode(store: Store, node: Node, point: Point, notices: string[]): void {
  const element = elementAt(store, point);
  const share = point.offset / (element.length ?? 1);
  const own = ownValues(node);
  const before = positionOf(store, node, own);
  if (node.host !== null && node.host !== point.element) {
    throw new Refusal(
      `In railML 2, ${labelOf(node)} is part of its track and cannot move to another. Remove it, and add it there.`,
    );
  }
  const { pos, intrinsicCoord, measure } = positionValues(store, point);
  const values: Values =
    node.host === null ? { netElementRef: element.id, intrinsicCoord: round(share, 9) } : { pos: pos ?? null };
  if (!hasOwnPlace(node))
    Object.assign(
      values,
      { intrinsicCoord },
      pos === null ? {} : { pos },
      measure === undefined ? {} : { mileage: element.mileageAt(share) },
    );

  // Back where it was imported, it gets the imported forms, however they were rounded.
  const original = sourceValues(store, node.key);
  const imported = pointOf(positionOf(store, node, original));
  const form = ['pos', 'intrinsicCoord'].find((key) => typeof original[key] === 'number');
  if (form && imported?.element === point.element && Math.abs(imported.offset - point.offset) < 5e-4) {
    delete values['intrinsicCoord'];
    values[form] = original[form] ?? null;
  }

  const turns =
    before.element &&
    before.share !== null &&
    before.element.risingHeading(before.share) === -(element.risingHeading(share) ?? 0);
  const turned = { normal: 'reverse', reverse: 'normal' }[String(own['applicationDirection'])];
  applyValues(store, node, turns && turned ? { ...values, applicationDirection: turned } : values, notices);
}
