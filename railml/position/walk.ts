import type { Topology } from './topology.ts';
import type { Heading, Point } from './types.ts';

/** A run along one element, entered `travelled` metres after the walk's start. */
export interface Leg extends Point {
  heading: Heading;
  travelled: number;
}

/** A place that a walk arrives at, with its heading there and the elements that it took, its first included. */
export interface Way extends Point {
  heading: Heading;
  path: number[];
}

export interface Route {
  distance: number;
  /** The heading at the start, and on arrival. */
  leaving: Heading;
  arriving: Heading;
}

/** Millimetres: what rounding in a file can add to a position. */
export const SLACK = 0.002;
const MOST_LEGS = 500;
const MOST_WAYS = 20;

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

/** Whether two points are one place, as the two sides of a joint are. */
export function isSamePlace(topology: Topology, a: Point, b: Point): boolean {
  return (routeBetween(topology, a, b, SLACK)?.distance ?? Infinity) <= SLACK;
}

/** The places that lie a distance ahead: none past a dead end, several past facing points. */
export function waysAhead(topology: Topology, start: Point, heading: Heading, distance: number): Way[] {
  const ways: Way[] = [];
  const waiting = [{ element: start.element, offset: start.offset, heading, path: [start.element], left: distance }];
  for (const [index, { left, ...leg }] of waiting.entries()) {
    const element = topology.element(leg.element);
    if (!element || index >= MOST_LEGS * MOST_WAYS || ways.length >= MOST_WAYS) break;
    const [offset, length] = [leg.offset + left * leg.heading, element.length ?? Infinity];
    const way = { ...leg, offset: Math.min(length, Math.max(0, offset)) };
    const isKnown = ways.some((other) => other.element === way.element && Math.abs(other.offset - way.offset) <= SLACK);
    if (Math.abs(offset - way.offset) <= SLACK / 2 && !isKnown) ways.push(way);
    for (const exit of topology.exits(element)) {
      const ahead = (exit.offset - leg.offset) * leg.heading;
      if (exit.heading !== leg.heading || ahead < -SLACK || ahead >= left - SLACK / 2) continue;
      const path = [...leg.path, exit.to.element];
      waiting.push({ ...exit.to, heading: exit.arriving, path, left: left - Math.max(0, ahead) });
    }
  }
  return ways;
}
