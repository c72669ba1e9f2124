import { cumsum, group, median, pairs } from 'd3-array';
import type { Model } from '../../model.ts';
import { findNode, referringNodes, type Node } from '../../nodes.ts';
import type { NetElement } from '../../position/element.ts';
import { extentOf, lengthOfPart } from '../../position/extent.ts';
import { boxAround, distanceBetween, interpolate, Polyline, type Xy } from '../geometry.ts';

/** A file's own drawing, in its own units. */
export interface Sketch {
  lines: Map<NetElement, Xy[]>;
  /** Where it draws single things, by their ids. */
  spots: Map<string, Xy>;
}

/** What one projection draws of an element, from the lower share to the higher. */
interface Stroke {
  element: NetElement;
  from: number;
  to: number;
  points: Xy[];
}

const MOST_LANES = 60;

/** A railML 2 track is drawn through the places of all that lies on it. */
function railml2Line(track: Node, spots: Map<string, Xy>, drawn: Xy[]): Xy[] {
  const begin = spots.get(String(track.details.values?.['trackBegin']));
  const points = drawn.toSorted((a, b) => a[0] - b[0]);
  const [first, last] = [points[0]?.[0] ?? 0, points.at(-1)?.[0] ?? 0];
  return begin && begin[0] - first > last - begin[0] ? points.reverse() : points;
}

type JointFinder = (a: NetElement, b: NetElement) => Xy | undefined;

/** A drawing shows where two elements join by a spot that both have for an end, or by the spot of their switch. */
function jointsIn(model: Model, spots: Map<string, Xy>): JointFinder {
  const byHolder = group(spots, ([id]) => model.holders(id).find(({ inner }) => inner)?.node);
  const spotsOf = ({ key }: NetElement): Xy[] => byHolder.get(key)?.map(([, point]) => point) ?? [];
  const ofSwitch: JointFinder = (a, b) =>
    [a, b]
      .flatMap(({ id }) => referringNodes(model, id, 'elementA', 'netRelation'))
      .filter(({ details: { joint = [] } }) => [a, b].every(({ id }) => joint.some(([element]) => element === id)))
      .flatMap(({ id }) => model.referrers(id ?? '', 'netRelationRef'))
      .map(({ node }) => spots.get(model.node(node)?.id ?? ''))
      .find(Boolean);
  return (a, b) =>
    spotsOf(a).find((point) => spotsOf(b).some((other) => distanceBetween(point, other) === 0)) ?? ofSwitch(a, b);
}

/** A track that is drawn as one line shares it out among its net elements: at its joints, and else by their lengths. */
function strokesOf(model: Model, jointOf: JointFinder, subject: Node, points: Xy[]): Stroke[] {
  const itself = model.topology.element(subject.key);
  if (itself) return [{ element: itself, from: 0, to: 1, points }];
  const { parts } = extentOf(model, subject);
  const bounds = [0, ...cumsum(parts, (part) => lengthOfPart(part) || 1)];
  const joints = pairs(parts).flatMap(([before, after], index) => {
    const spot = jointOf(before.element, after.element);
    return spot ? { metres: bounds[index + 1] ?? 0, spot } : [];
  });
  const forwards = new Polyline(points);
  const [first = 0, last = 0] = [joints[0], joints.at(-1)].map(
    (joint) => joint && forwards.nearest(joint.spot).distance,
  );
  const line = first > last ? new Polyline(points.toReversed()) : forwards;
  const known = [0, ...joints.map(({ metres }) => metres), bounds.at(-1) ?? 0];
  const distances = [0, ...joints.map(({ spot }) => line.nearest(spot).distance), line.length];
  return parts.map(({ element, from, to, isReversed }, index) => {
    const [start = 0, end = 0] = bounds.slice(index, index + 2).map((metres) => interpolate(known, distances, metres));
    return { element, from, to, points: isReversed ? line.between(end, start) : line.between(start, end) };
  });
}

/** Of strokes that draw the same part of an element, the first counts. */
function joined(strokes: Stroke[]): Xy[] {
  const kept: Stroke[] = [];
  for (const stroke of strokes)
    if (kept.every(({ from, to }) => stroke.from >= to - 1e-6 || stroke.to <= from + 1e-6)) kept.push(stroke);
  return kept.sort((a, b) => a.from - b.from).flatMap(({ points }) => points);
}

/** From the projections of one visualization. */
export function readSketch(model: Model, projections: Node[]): Sketch {
  const spots = new Map<string, Xy>();
  const drawn: { subject: Node; points: Xy[] }[] = [];
  for (const { tag, details } of projections) {
    const { of = '', points = [], parts = [] } = details.projection ?? {};
    for (const [id, point] of parts) spots.set(id, point);
    if (tag === 'spotElementProjection' && points[0]) spots.set(of, points[0]);
    const subject = tag === 'spotElementProjection' ? undefined : findNode(model, of, 'netElement', 'track');
    const line =
      subject && tag === 'trackVis'
        ? railml2Line(
            subject,
            spots,
            parts.map(([, point]) => point),
          )
        : points;
    if (subject && new Polyline(line).length > 0) drawn.push({ subject, points: line });
  }
  const jointOf = jointsIn(model, spots);
  const elementsFirst = drawn.sort((a, b) => Number(a.subject.tag === 'track') - Number(b.subject.tag === 'track'));
  const strokes = group(
    elementsFirst.flatMap(({ subject, points }) => strokesOf(model, jointOf, subject, points)),
    ({ element }) => element.key,
  );
  const lines = [...strokes.values()].flatMap((own): [NetElement, Xy[]][] =>
    own[0] ? [[own[0].element, joined(own)]] : [],
  );
  const fine = lines.filter(([element]) => !element.isCoarse);
  return { lines: new Map(fine.length > 0 ? fine : lines), spots };
}

/** The usual distance between a drawing's level lines. */
export function laneOf({ lines }: Sketch): number {
  const all = [...lines.values()];
  const level = all.flatMap((points) => pairs(points).flatMap(([[, y], [, next]]) => (y === next ? y : [])));
  const gaps = pairs(
    [...new Set(level)].sort((a, b) => a - b),
    (upper, lower) => lower - upper,
  );
  const { top, bottom, left, right } = boxAround(all.flat());
  return Math.max(median(gaps) ?? (bottom - top) / 3, (bottom - top) / MOST_LANES) || (right - left) / 20 || 1;
}
