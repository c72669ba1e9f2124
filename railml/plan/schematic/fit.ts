import { group, median, min, pairs, quantile } from 'd3-array';
import type { Model } from '../../model.ts';
import type { NetElement } from '../../position/element.ts';
import { Course, type Courses } from '../course.ts';
import { drawnLegs, type DrawnLeg } from '../drawing/fixtures.ts';
import { clamp, distanceBetween, isLeftOf, LANE, Polyline, withoutStraightPoints, type Xy } from '../geometry.ts';
import type { Claim } from '../layout/stops.ts';
import { isMirrored } from '../network/bearings.ts';
import type { Junction, Leg, Network } from '../network/network.ts';
import { shapeAlong } from '../network/shapes.ts';
import { knotsOf, lengthFor } from './knots.ts';
import { laneOf, type Sketch } from './read.ts';

// A file's own drawing, brought to the plan's size and tied to the topology.

/** Pixels within which the ends at one junction count as meeting. */
const MEETING = 4;
/** How much wider than high a drawing is made at most, to give its assets room and its branches a usual slope. */
const MOST_STRETCH = 3;

type Lines = Map<number, Xy[]>;

function endsAt({ legs }: Junction, lines: Lines, but?: NetElement): Xy[] {
  return legs.flatMap(({ place: { element, share } }) => {
    const points = element === but ? [] : (lines.get(element.key) ?? []);
    return [points[0], points.at(-1)].filter((point): point is Xy => point !== undefined && Number.isInteger(share));
  });
}

/** A projection may run either way along its element. Its neighbours' ends tell which. */
function turnToFit({ junctions }: Network, lines: Lines): void {
  const legs = group(
    junctions.flatMap((junction) => junction.legs),
    ({ place }) => place.element,
  );
  for (const [element, own] of legs) {
    const points = lines.get(element.key) ?? [];
    const misfit = (isTurned: boolean): number =>
      own.reduce((total, { junction, place: { share } }) => {
        const end = Number.isInteger(share) ? points.at((share === 1) === isTurned ? 0 : -1) : undefined;
        return total + ((end && min(endsAt(junction, lines, element), (other) => distanceBetween(end, other))) ?? 0);
      }, 0);
    if (misfit(true) < misfit(false)) points.reverse();
  }
}

/** How much wider the drawing must be for most neighbours on one side of a track to stand apart. */
function stretchFor(claims: Claim[], xOf: (claim: Claim) => number | undefined): number {
  const rows = group(
    claims.filter((claim) => xOf(claim) !== undefined),
    ({ element, row }) => `${element} ${row}`,
  );
  const needs = [...rows.values()].flatMap((row) =>
    pairs(
      row.sort((a, b) => a.share - b.share),
      (a, b) => (a.after + b.before) / Math.abs((xOf(a) ?? 0) - (xOf(b) ?? 0)),
    ),
  );
  return quantile(needs.filter(Number.isFinite), 0.85) ?? 1;
}

/** How steep its diagonals mostly are. */
function steepnessOf(lines: Lines): number {
  const slopes = [...lines.values()].flatMap((points) =>
    pairs(points, ([x, y], [toX, toY]) => Math.abs((toY - y) / (toX - x))),
  );
  return median(slopes.filter((slope) => slope > 0 && Number.isFinite(slope))) ?? 1;
}

export function fitSketch(model: Model, sketch: Sketch, network: Network, claims: Claim[]): Courses {
  const lines: Lines = new Map([...sketch.lines].map(([{ key }, points]) => [key, [...points]]));
  turnToFit(network, lines);
  const spotOf = ({ key }: Claim): Xy | undefined => sketch.spots.get(model.node(key)?.id ?? '');
  const size = LANE / laneOf(sketch);
  const forAssets = stretchFor(claims, (claim) => spotOf(claim)?.map((figure) => figure * size)[0]);
  const claimsOn = group(claims, ({ element }) => element);
  const forLines = [...claimsOn].map(
    ([key, own]) => lengthFor(own) / (new Polyline(lines.get(key) ?? []).length * size),
  );
  const across = size * clamp(Math.max(forAssets, quantile(forLines, 0.8) ?? 1, steepnessOf(lines)), 1, MOST_STRETCH);
  const down = isMirrored(network, ({ key }) => shapeAlong(new Polyline(lines.get(key) ?? []))) ? -size : size;
  const scaled = ([x, y]: Xy): Xy => [x * across, y * down];

  const legsOn = group(
    network.junctions.flatMap(({ legs }) => legs),
    ({ place }) => place.element.key,
  );
  return new Map(
    [...sketch.lines.keys()].map((element) => {
      const line = new Polyline(withoutStraightPoints((lines.get(element.key) ?? []).map(scaled)));
      // A railML 2 switch lies where its branch ends.
      const switches = (legsOn.get(element.key) ?? []).flatMap(({ junction, place: { share, heading } }) => {
        const places =
          Number.isInteger(share) || heading < 0
            ? []
            : endsAt(junction, lines, element).map((end) => line.nearest(scaled(end)));
        return places
          .sort((a, b) => a.apart - b.apart)
          .slice(0, 1)
          .map(({ distance }) => ({ share, distance }));
      });
      const assets = (claimsOn.get(element.key) ?? []).flatMap((claim) => {
        const spot = spotOf(claim);
        return spot ? { key: claim.key, share: claim.share, distance: line.nearest(scaled(spot)).distance } : [];
      });
      return [element.key, new Course(element, line, knotsOf(line, switches, claimsOn.get(element.key) ?? [], assets))];
    }),
  );
}

/** Its legs are the wrong way round, or its branch runs straighter than the leg that should. */
function isAgainstItsHand({ hands, legs }: Junction, drawn: DrawnLeg[]): boolean {
  const wayOf = (leg: Leg | undefined): Xy => drawn.find((each) => each.leg === leg)?.way ?? [0, 0];
  if (hands.some(({ left, right, isStated }) => isStated && !isLeftOf(wayOf(left), wayOf(right)))) return true;
  const [tip, straight, branch] = [undefined, false, true].map((role) =>
    legs.find(({ isBranch }) => isBranch === role),
  );
  const spreadTo = (leg: Leg | undefined): number => distanceBetween(wayOf(tip), wayOf(leg));
  return (
    legs.length === 3 &&
    drawn.length === 3 &&
    Boolean(tip && straight && branch) &&
    spreadTo(branch) > spreadTo(straight) + 1e-3
  );
}

/** How many junctions a drawing gets wrong: their ends do not meet, or a switch does not turn to its stated hand. */
export function countFaults({ junctions }: Network, courses: Courses): { apart: number; turned: number } {
  const faults = { apart: 0, turned: 0 };
  for (const junction of junctions) {
    const drawn = drawnLegs(junction, courses);
    if (pairs(drawn).some(([a, b]) => distanceBetween(a.point, b.point) > MEETING)) faults.apart++;
    else if (isAgainstItsHand(junction, drawn)) faults.turned++;
  }
  return faults;
}
