import type { Model } from '../model.ts';
import { findNode, labelOf, type Node } from '../nodes.ts';
import { positionOfSpots } from '../position/position.ts';
import { extremes, pointAtX, pointOnCourse, type Course, type Landmark, type Layout, type Xy } from './layout.ts';

/** A stretch of a track that lies in one lane. */
export interface TrackSpan {
  key: number;
  label: string;
  left: number;
  right: number;
  y: number;
}

/** Where something on a course is drawn. On a km scale its mileage goes first, as that is what the tables show. */
export function placeOn(course: Course, share: number | null, mileage: number | null): Xy | undefined {
  if (mileage !== null && (share === null || (mileage >= course.left - 1 && mileage <= course.right + 1)))
    return pointAtX(course, mileage);
  return share === null ? undefined : pointOnCourse(course, share);
}

function placeOfNode(model: Model, layout: Layout, node: Node, system: string | undefined): Xy | undefined {
  const drawn = layout.spots.get(node.id ?? '');
  if (drawn) return drawn;
  const positions = (node.details.spots ?? []).map((spot) => positionOfSpots(model, node.host, [spot]));
  for (const { element, share, mileage, system: own } of positions) {
    const course = element && layout.courses.get(element.key);
    const point = course && placeOn(course, share, own === system ? mileage : null);
    if (point) return point;
  }
  // Stations are often located on a coarser level of the topology than the tracks.
  const area = (node.details.stretches ?? []).flatMap(
    ({ element }) => layout.courses.get(model.topology.elementWithId(element)?.key ?? -1) ?? [],
  );
  const [left, right] = extremes(area.flatMap((course) => [course.left, course.right]));
  if (area.length > 0) return [(left + right) / 2, extremes(area.flatMap(({ points }) => points.map(([, y]) => y)))[0]];
  const mileage = positions.find((position) => system !== undefined && position.system === system)?.mileage ?? null;
  return mileage === null ? undefined : [mileage, 0];
}

function insideTracks(model: Model, layout: Layout, system: string | undefined): Landmark[] {
  return [...layout.courses.values()].flatMap((course) => {
    const element = model.topology.element(course.element);
    return (model.node(course.element)?.details.landmarks ?? []).flatMap(({ id, name, pos, station }): Landmark[] => {
      const share = element?.length ? (pos - element.start) / element.length : 0;
      const point =
        layout.spots.get(id) ??
        placeOn(course, share, system === undefined ? null : (element?.mileage()?.at(pos - element.start) ?? null));
      const label = findNode(model, station, 'ocp')?.name ?? (name || station?.replace(/^ocp[-_]/, '') || '');
      return point ? [{ kind: 'station', label, x: point[0], y: point[1] }] : [];
    });
  });
}

/** `system` is the mileage system of a sheet that has a km scale. */
export function landmarksOf(model: Model, layout: Layout, stations: Node[], system: string | undefined): Landmark[] {
  const own = stations.flatMap((node): Landmark[] => {
    const point = placeOfNode(model, layout, node, system);
    return point ? [{ kind: 'station', label: labelOf(node), x: point[0], y: point[1] }] : [];
  });
  const named = new Set<string>();
  return [...own, ...insideTracks(model, layout, system)].filter(({ label }) => !named.has(label) && named.add(label));
}

export function trackSpansOf(model: Model, layout: Layout): TrackSpan[] {
  const spans = new Map<string, TrackSpan>();
  for (const course of layout.courses.values()) {
    const element = model.topology.element(course.element);
    for (const { node, from, to } of element ? model.topology.covers(element, 'track') : []) {
      const [, y] = pointOnCourse(course, (Math.max(0, from) + Math.min(1, to)) / 2);
      const name = `${node.key} ${y.toFixed(2)}`;
      const known = spans.get(name);
      const [left, right] = extremes([
        pointOnCourse(course, from)[0],
        pointOnCourse(course, to)[0],
        ...(known ? [known.left, known.right] : []),
      ]);
      spans.set(name, { key: node.key, label: labelOf(node), left, right, y });
    }
  }
  // A track comes before its parent, which is longer and says less.
  return [...spans.values()].sort((a, b) => a.right - a.left - (b.right - b.left));
}
