import { metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { newSpot } from '../edits/place.ts';
import { trackOf } from '../edits/which-way.ts';
import type { Model } from '../model.ts';
import { findNode, type Node } from '../nodes.ts';
import { extentOf } from '../position/extent.ts';
import { offTrack, placesOnTrack, pointAlong, twiceOn } from '../position/find.ts';
import { trackName } from '../position/names.ts';
import { changesFor } from '../position/spots.ts';
import type { Heading, Km, Point } from '../position/types.ts';
import { waysAhead, type Way } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';

/** A place as an engineer gives it: a track, and a mileage or else metres from the track's start. */
export interface Place {
  track: string;
  mileage?: number | null;
  along?: number | null;
  /** The line that the mileage must be on. */
  system?: string;
}

/** A point, with the km that it was asked for by. */
export interface NamedPoint extends Point {
  km?: Km;
}

export function trackWithId(model: Model, id: string): Node {
  const track = findNode(model, id, 'track');
  if (!track) throw new Refusal(id ? `No track has the id "${id}".` : 'Choose a track.', 'track');
  return track;
}

/** `usual` is the line to try first, where the place names none. */
export function pointAt(model: Model, { track: id, mileage, along, system }: Place, usual?: string): NamedPoint {
  const track = trackWithId(model, id);
  if (typeof mileage !== 'number') {
    if (typeof along !== 'number') throw new Refusal('Give the mileage.', 'mileage');
    return pointAlong(model, track, along);
  }
  const line = system ?? usual;
  const { points, km } = placesOnTrack(model, track, mileage, line === undefined ? [] : [line]);
  const [point, another] = system === undefined || km.system === system ? points : [];
  if (!point) throw offTrack(model, track, { system: system ?? km.system, metres: mileage });
  if (another) throw twiceOn(model, km, trackName(track), 'Give the distance along the track (pos) instead.');
  return { ...point, km };
}

/** The one place that lies a distance ahead. At facing points, the way that stays on the track is meant. */
export function stepFrom(model: Model, start: Point, heading: Heading, distance: number): Way {
  const ways = waysAhead(model.topology, start, heading, distance);
  const track = trackOf(model, start)?.key;
  const [way, other] = ways.length > 1 ? ways.filter((each) => trackOf(model, each)?.key === track) : ways;
  if (way && !other) return way;
  throw new Refusal(
    `The track ${ways.length === 0 ? 'ends' : 'divides'} within ${metres(distance)} of that place, so a balise cannot be placed there.`,
  );
}

/** The heading in which the mileage rises. Where there is none, the neighbours' does, or else the track runs that way. */
export function risingAt(model: Model, point: Point, system?: string): Heading {
  const { topology } = model;
  const element = topology.element(point.element);
  const own = element && (element.risingAt(point.offset, system) ?? element.risingAt(point.offset));
  if (!element || own) return own ?? 1;
  const [borrowed, contrary] = new Set(
    topology.exits(element).flatMap(({ heading, to, arriving }) => {
      const theirs = topology.element(to.element)?.risingAt(to.offset);
      return theirs ? ((heading * arriving * theirs) as Heading) : [];
    }),
  );
  if (borrowed && !contrary) return borrowed;
  const track = trackOf(model, point);
  const part = track && extentOf(model, track).parts.find((each) => each.element.key === element.key);
  return part?.isReversed ? -1 : 1;
}

/** A new asset's position. Its km is on `line` where the element is measured in that. */
export function positionValues(model: Model, point: NamedPoint, line?: string): Values {
  return changesFor({}, [newSpot(model, point, point.km, line)]);
}

/** In railML 2, the track that an asset at this point is written in. */
export function hostAt(model: Model, point: Point): Node | undefined {
  return isRailml2(model.dialect.version) ? model.node(point.element) : undefined;
}
