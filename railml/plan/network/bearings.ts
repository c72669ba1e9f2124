import { least, sum } from 'd3-array';
import type { Heading } from '../../position/types.ts';
import { directionFrom, distanceBetween, interpolate, isLeftOf, type Xy } from '../geometry.ts';
import type { Hand, Junction, Leg, Network } from './network.ts';
import type { ShapeOf } from './shapes.ts';

// Coordinates settle what the topology and the switches leave open.

/** How far out the legs of a junction are compared: past the blades, and short of what the lines do next. */
const METRES_OUT = 60;

/** The way in which each leg leaves its junction, measured equally far out. Nothing unless all are known. */
function bearingsOf(legs: Leg[], shapeOf: ShapeOf): Xy[] | undefined {
  const starts = legs.flatMap(({ place: { element, share, heading } }) => {
    const shape = shapeOf(element);
    if (!shape) return [];
    const { line, shares, distances } = shape;
    const from = interpolate(shares, distances, share);
    const wanted = (line.length * METRES_OUT) / (element.node.details.geometry?.length ?? METRES_OUT);
    return { line, from, heading, room: Math.min(wanted, heading === 1 ? line.length - from : from) };
  });
  const out = Math.min(...starts.map(({ room }) => room));
  if (starts.length < legs.length || out <= 0) return undefined;
  return starts.map(({ line, from, heading }) => directionFrom(line.at(from), line.at(from + heading * out)));
}

/** Some files let trains pass between all three legs of a switch, and so do not tell its tip. */
export function findSides(junction: Junction, shapeOf: ShapeOf): void {
  const { legs } = junction;
  const bearings = bearingsOf(legs, shapeOf);
  const [firstX = 0, firstY = 0] = bearings?.[0] ?? [];
  const byShape = bearings?.map(([x, y]): Heading => (x * firstX + y * firstY > 0 ? 1 : -1));
  const byKm = legs.map(({ place: { element, share, heading } }) => {
    const rising = element.risingAt(share * (element.length ?? 0)) ?? 1;
    return (heading * rising) as Heading;
  });
  const firstAgainstTheRest = legs.map((_, index): Heading => (index === 0 ? 1 : -1));
  const sides = [byShape, byKm].find((each) => new Set(each).size === 2) ?? firstAgainstTheRest;
  legs.forEach((leg, index) => ([leg.way, leg.side] = [0, sides[index] ?? 1]));
  if (sides !== byShape) junction.doubt = 'guessed';
  junction.crossed = undefined;
  for (const leg of legs) leg.isSlipped = false;
}

function handOf([a, b]: [Leg, Leg], shapeOf: ShapeOf): Hand | undefined {
  const [first, second] = bearingsOf([a, b], shapeOf) ?? [];
  if (!first || !second || distanceBetween(first, second) < 1e-4) return undefined;
  const [left, right] = isLeftOf(first, second) ? [a, b] : [b, a];
  return { left, right, isStated: false };
}

/** For each hand that the file states and its coordinates show: whether the two agree. */
function agreements({ junctions }: Network, shapeOf: ShapeOf): boolean[] {
  const stated = junctions.flatMap(({ hands }) => hands.filter(({ isStated }) => isStated));
  return stated.flatMap(({ left, right }) => {
    const drawn = handOf([left, right], shapeOf);
    return drawn ? drawn.left === left : [];
  });
}

/** Files differ in which way their y axis points. The hands that a file states tell. */
export function isMirrored(network: Network, shapeOf: ShapeOf): boolean {
  return sum(agreements(network, shapeOf), (agrees) => (agrees ? 1 : -1)) < 0;
}

/** How many stated hands the coordinates contradict, whichever way their y axis points. */
export function countAgainstShapes(network: Network, shapeOf: ShapeOf): number {
  const all = agreements(network, shapeOf);
  const agreeing = all.filter(Boolean).length;
  return Math.min(agreeing, all.length - agreeing);
}

/** The sides of a junction that have several legs and no stated order. */
export function openSides({ legs, hands }: Junction): Leg[][] {
  const sides = legs.map(({ siblings }) => siblings).filter((siblings, index) => siblings[0] === legs[index]);
  const isSettled = (leg: Leg): boolean => hands.some((hand) => hand.isStated && [hand.left, hand.right].includes(leg));
  return sides.filter((siblings) => siblings.length > 1 && !siblings.every(isSettled));
}

export function addHandsByShape(network: Network, shapeOf: ShapeOf): void {
  const isTurnedOver = isMirrored(network, shapeOf);
  for (const junction of network.junctions) {
    for (const legs of openSides(junction)) {
      const everyPair = legs.flatMap((a, index) => legs.slice(index + 1).map((b): [Leg, Leg] => [a, b]));
      for (const hand of everyPair.flatMap((pair) => handOf(pair, shapeOf) ?? []))
        junction.hands.push(isTurnedOver ? { ...hand, left: hand.right, right: hand.left } : hand);
    }
  }
}

/** Of a switch's legs, the one that deviates least from the way of its tip. */
export function straightestByShape(legs: Leg[], shapeOf: ShapeOf): Leg | undefined {
  const tips = legs[0]?.junction.legs.filter((leg) => !legs.includes(leg)) ?? [];
  const [tip, ...bearings] = (tips.length === 1 && bearingsOf([...tips, ...legs], shapeOf)) || [];
  const deviation = (leg: Leg): number =>
    distanceBetween(bearings[legs.indexOf(leg)] ?? [0, 0], [-(tip?.[0] ?? 0), -(tip?.[1] ?? 0)]);
  return tip && least(legs, deviation);
}
