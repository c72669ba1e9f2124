import { group, max } from 'd3-array';
import type { NetElement } from '../../position/element.ts';
import { Course, type Courses, type Knot } from '../course.ts';
import { boxAround, LANE, Polyline, RUN, withoutStraightPoints, type Xy } from '../geometry.ts';
import type { Edge, Leg, Network } from '../network/network.ts';
import type { Stop, Stops } from './stops.ts';
import { runOf, TURN_WIDTH } from './widths.ts';

// Step 8: the lines themselves, first of the edges and from those of the net elements.

/** Networks that do not touch are set in rows of at least this width. */
const NARROWEST_ROW = 1600;
const BETWEEN_GROUPS = 2.5 * LANE;

/** A piece of an element as drawn, towards the element's end. */
interface Traced {
  element: NetElement;
  line: Polyline;
  knots: Knot[];
}

/** From a leg's junction to the level part of its edge. */
function cornersOf(leg: Leg): Xy[] {
  const { edge, junction } = leg;
  const level: Xy = [junction.x + (leg === edge.start ? 1 : -1) * runOf(leg), edge.y];
  const bend: Xy = [junction.x, edge.y - (leg.slope * TURN_WIDTH) / RUN];
  return [[junction.x, junction.y], ...(junction.role === 'turn' ? [bend] : []), level];
}

function traceEdge(edge: Edge, stops: Stop[], [right, down]: Xy): Traced[] {
  const corners = [...cornersOf(edge.start), ...cornersOf(edge.end).reverse()];
  const whole = new Polyline(corners.map(([x, y]) => [x + right, y + down]));
  const distanceOf = ({ x }: Stop): number => whole.distanceAtX(x + right);
  const bounds = [0, ...stops.filter(({ key }) => key === undefined).map(distanceOf), whole.length];
  const assets = group(
    stops.filter(({ key }) => key !== undefined),
    ({ piece }) => piece,
  );
  return edge.pieces.map(({ element, from, to }, piece) => {
    const [left = 0, end = 0] = bounds.slice(piece);
    const [first, last] = from < to ? [left, end] : [end, left];
    const own = (assets.get(piece) ?? []).map((stop) => ({
      key: stop.key,
      share: stop.share,
      distance: Math.abs(distanceOf(stop) - first),
    }));
    const knots = [
      { share: Math.min(from, to), distance: 0 },
      ...(from < to ? own : own.reverse()),
      { share: Math.max(from, to), distance: end - left },
    ];
    return { element, line: new Polyline(whole.between(first, last)), knots };
  });
}

function joined(element: NetElement, pieces: Traced[]): Course {
  const inOrder = pieces.toSorted((a, b) => (a.knots[0]?.share ?? 0) - (b.knots[0]?.share ?? 0));
  let passed = 0;
  const knots = inOrder.flatMap(({ line, knots: own }) => {
    const start = passed;
    passed += line.length;
    return own.map((knot) => ({ ...knot, distance: start + knot.distance }));
  });
  return new Course(element, new Polyline(withoutStraightPoints(inOrder.flatMap(({ line }) => line.points))), knots);
}

/** How far each group is moved, so that they stand in rows, the widest first. */
function shiftsOf({ edges }: Network): Map<number, Xy> {
  const boxes = [...group(edges, ({ end }) => end.junction.group)].map(([name, own]) => {
    const box = boxAround(own.flatMap(({ legs }) => legs.flatMap(cornersOf)));
    return { name, ...box, width: box.right - box.left };
  });
  const rowWidth = Math.max(NARROWEST_ROW, max(boxes, ({ width }) => width) ?? 0);
  let [x, y, rowHeight] = [0, 0, 0];
  return new Map(
    boxes
      .sort((a, b) => b.width - a.width)
      .map(({ name, left, top, bottom, width }) => {
        if (x + width > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + BETWEEN_GROUPS, 0];
        const shift: Xy = [x - left, y - top];
        [x, rowHeight] = [x + width + BETWEEN_GROUPS, Math.max(rowHeight, bottom - top)];
        return [name, shift];
      }),
  );
}

export function trace(network: Network, stops: Stops): Courses {
  const shifts = shiftsOf(network);
  const pieces = network.edges.flatMap((edge) =>
    traceEdge(edge, stops.get(edge) ?? [], shifts.get(edge.end.junction.group) ?? [0, 0]),
  );
  return new Map(
    [...group(pieces, ({ element }) => element)].map(([element, own]) => [element.key, joined(element, own)]),
  );
}
