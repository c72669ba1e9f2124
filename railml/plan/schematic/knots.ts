import { bisectRight, pairs } from 'd3-array';
import type { Knot } from '../course.ts';
import { distanceBetween, interpolate, type Polyline } from '../geometry.ts';
import { fitBetween, roomFor, type Claim, type Stop } from '../layout/stops.ts';

// Where the assets of one element stand on a schematic's line. They keep their order, whatever the drawing says.

/** Pixels that assets keep from a junction, where the drawing does not place them. */
const CLEAR = 36;

/** The most knots that lie in the same order on the line as on the element. */
function longestInOrder(knots: Knot[]): Knot[] {
  const chains: { knot: Knot; before: (typeof chains)[number] | undefined }[] = [];
  const ends: number[] = [];
  for (const knot of knots) {
    const length = bisectRight(ends, knot.distance);
    [chains[length], ends[length]] = [{ knot, before: chains[length - 1] }, knot.distance];
  }
  const kept: Knot[] = [];
  for (let link = chains.at(-1); link; link = link.before) kept.push(link.knot);
  return kept.reverse();
}

/** Of two assets that are drawn at one point, only the first holds it, and the other is set beside it. */
function asDrawn(drawn: Knot[], from: Knot, to: Knot): Knot[] {
  const between = drawn.filter(({ distance }) => distance > from.distance && distance < to.distance);
  const inOrder = longestInOrder(between.sort((a, b) => a.share - b.share || a.distance - b.distance));
  return inOrder.filter((knot, at) => knot.distance - (inOrder[at - 1]?.distance ?? -Infinity) > 1);
}

function stopsFor(claims: Claim[]): Stop[] {
  return claims.map((claim) => ({ ...claim, piece: 0, metres: claim.share, x: 0 }));
}

/** The length of line that gives these assets all their room. */
export function lengthFor(claims: Claim[]): number {
  return roomFor(stopsFor(claims)) + 2 * CLEAR;
}

/** How far from a place assets begin, one way along the line: past the diagonal that it may start with. */
function marginAt(line: Polyline, from: number, to: number): number {
  const [first, second, third] = line.between(from, to);
  const isDiagonal = first && second && third && first[1] !== second[1];
  return Math.min(Math.abs(to - from) / 4, isDiagonal ? distanceBetween(first, second) : CLEAR);
}

/** To scale as far as that leaves each its room. On too short a line, all give up the same share of it. */
function spreadOut(line: Polyline, claims: Claim[], from: Knot, to: Knot): Knot[] {
  const first = from.distance + marginAt(line, from.distance, to.distance);
  const length = to.distance - marginAt(line, to.distance, from.distance) - first;
  const stops = stopsFor(claims);
  const ample = Math.max(length, roomFor(stops));
  for (const stop of stops) stop.x = interpolate([from.share, to.share], [0, ample], stop.share);
  fitBetween(stops, 0, ample);
  return stops.map(({ key, share, x }) => ({ key, share, distance: first + (x * length) / ample }));
}

/** `claims` are in their order, and `drawn` are the knots of those that the drawing has. */
export function knotsOf(line: Polyline, switches: Knot[], claims: Claim[], drawn: Knot[]): Knot[] {
  const [start, end] = [
    { share: 0, distance: 0 },
    { share: 1, distance: line.length },
  ];
  const frame = [start, ...longestInOrder(switches.sort((a, b) => a.share - b.share)), end];
  const knots = pairs(frame).flatMap(([from, to]) => {
    const isBetween = ({ share }: { share: number }): boolean =>
      share >= from.share && (share < to.share || to === end);
    const own = drawn.filter(isBetween);
    return [...(own.length > 0 ? asDrawn(own, from, to) : spreadOut(line, claims.filter(isBetween), from, to)), to];
  });
  return [start, ...knots];
}
