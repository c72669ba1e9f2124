import type { Model } from '../model.ts';
import { findNode, type Node } from '../nodes.ts';
import { extentOf } from '../position/extent.ts';
import { extremes, pointOnCourse, strokeThrough, type Course, type Layout, type Xy } from './layout.ts';

const MOST_LANES = 24;

/** The drawing's units to a lane: the usual distance between its level lines. */
function laneHeight(lines: Xy[][]): number {
  const level = lines.flatMap((points) => points.flatMap(([, y], index) => (y === points[index + 1]?.[1] ? y : [])));
  const levels = [...new Set(level)].sort((a, b) => a - b);
  const gaps = levels
    .slice(1)
    .map((y, index) => y - (levels[index] ?? y))
    .sort((a, b) => a - b);
  const [top, bottom] = extremes(lines.flat().map(([, y]) => y));
  return Math.max(gaps[gaps.length >> 1] ?? (bottom - top) / 3, (bottom - top) / MOST_LANES) || 1;
}

/** A railML 2 track is drawn through the places of all that lies on it. */
function railml2Line(track: Node, spots: Map<string, Xy>, drawn: Xy[]): Xy[] {
  const begin = spots.get(String(track.details.values?.['trackBegin']));
  const points = drawn.toSorted((a, b) => a[0] - b[0]);
  const [first, last] = [points[0]?.[0] ?? 0, points.at(-1)?.[0] ?? 0];
  return begin && begin[0] - first > last - begin[0] ? points.reverse() : points;
}

/** The file's own drawing, from the projections of one visualization. */
export function layOutSchematic(model: Model, projections: Node[]): Layout {
  const spots = new Map<string, Xy>();
  const lines: { subject: Node; points: Xy[] }[] = [];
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
    if (subject && line.length > 1) lines.push({ subject, points: line });
  }

  const height = laneHeight(lines.map(({ points }) => points));
  const inLanes = ([x, y]: Xy): Xy => [x, y / height];
  const courses = new Map<number, Course>();
  const strokes = lines.map(({ subject, points }) => {
    const stroke = strokeThrough(points.map(inLanes));
    const whole = { ...stroke, element: subject.key };
    if (subject.details.geometry) courses.set(subject.key, whole);
    // A track that is drawn as one line shares it out among its net elements.
    const parts = subject.details.geometry ? [] : extentOf(model, subject).parts;
    parts.forEach(({ element: { key } }, index) => {
      const ends = [index, index + 1].map((at) => pointOnCourse(whole, at / parts.length));
      if (!courses.has(key)) courses.set(key, { ...(parts.length === 1 ? stroke : strokeThrough(ends)), element: key });
    });
    return stroke;
  });
  return { courses, strokes, spots: new Map([...spots].map(([id, point]) => [id, inLanes(point)])) };
}
