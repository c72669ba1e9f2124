import type { Topology } from './topology.ts';
import type { Heading, Point } from './types.ts';

/** A run along one element, entered `travelled` metres after the walk's start. */
export interface Leg extends Point {
  heading: Heading;
  travelled: number;
}

export interface Route {
  distance: number;
  /** The heading at the start, and on arrival. */
  leaving: Heading;
  arriving: Heading;
}

/** Millimetres: what rounding in a file can add to a position. */
const SLACK = 0.002;
const MOST_LEGS = 500;

export function opposite(heading: Heading): Heading {
  return heading === 1 ? -1 : 1;
}

/** Every element that a train can enter within `limit` metres without reversing, nearest first. */
export function legsFrom(topology: Topology, start: Point, heading: Heading, limit: number): Leg[] {
  const legs: Leg[] = [{ element: start.element, offset: start.offset, heading, travelled: 0 }];
  const here = topology.element(start.element);
  const room = heading === 1 ? (here?.length ?? 0) - start.offset : start.offset;
  if (room > limit && !here?.hasBranches) return legs;
  for (let index = 0; index < Math.min(legs.length, MOST_LEGS); index++) {
    const leg = legs[index];
    const element = leg && topology.element(leg.element);
    if (!leg || !element) continue;
    for (const exit of topology.exits(element)) {
      const ahead = (exit.offset - leg.offset) * leg.heading;
      const travelled = leg.travelled + Math.max(0, ahead);
      if (exit.heading !== leg.heading || ahead < -SLACK || travelled > limit) continue;
      const known = legs.some(
        (other) =>
          other.element === exit.to.element &&
          other.offset === exit.to.offset &&
          other.heading === exit.arriving &&
          other.travelled <= travelled,
      );
      if (!known) legs.push({ ...exit.to, heading: exit.arriving, travelled });
    }
  }
  return legs.sort((a, b) => a.travelled - b.travelled);
}

/** The shortest way along the track between two points, if it is within `limit` metres. */
export function routeBetween(topology: Topology, from: Point, to: Point, limit = 2000): Route | null {
  if (from.element === to.element) {
    const heading = to.offset >= from.offset ? 1 : -1;
    return { distance: Math.abs(to.offset - from.offset), leaving: heading, arriving: heading };
  }
  let best: Route | null = null;
  for (const leaving of [1, -1] as const) {
    for (const leg of legsFrom(topology, from, leaving, limit)) {
      const ahead = (to.offset - leg.offset) * leg.heading;
      const distance = leg.travelled + Math.max(0, ahead);
      if (leg.element !== to.element || ahead < -SLACK || distance > limit) continue;
      if (!best || distance < best.distance) best = { distance, leaving, arriving: leg.heading };
    }
  }
  return best;
}

/** The places that lie a distance ahead: none past a dead end, several past facing points. */
export function placesAhead(topology: Topology, start: Point, heading: Heading, distance: number): Leg[] {
  const places = legsFrom(topology, start, heading, distance).flatMap((leg): Leg[] => {
    const offset = leg.offset + (distance - leg.travelled) * leg.heading;
    const length = topology.element(leg.element)?.length ?? 0;
    return offset < -1e-6 || offset > length + 1e-6 ? [] : [{ ...leg, offset: Math.min(length, Math.max(0, offset)) }];
  });
  // While the start's own element goes on, the way is not in doubt.
  return places[0]?.element === start.element ? places.slice(0, 1) : places;
}
