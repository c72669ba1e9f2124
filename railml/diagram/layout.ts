/** x is in metres, or on a schematic in its own units. y is in lanes. */
export type Xy = [x: number, y: number];

/** Where a net element runs on a sheet, from its start to its end. */
export interface Course {
  element: number;
  points: Xy[];
  left: number;
  right: number;
}

/** A line to draw. An end that branches off another lane names that lane. */
export interface Stroke {
  points: Xy[];
  left: number;
  right: number;
  leftLane?: number;
  rightLane?: number;
}

export interface Landmark {
  kind: 'station';
  label: string;
  x: number;
  y: number;
}

export interface Layout {
  courses: Map<number, Course>;
  strokes: Stroke[];
  /** Where a schematic draws single things, by their ids. */
  spots: Map<string, Xy>;
}

export function extremes(values: Iterable<number>): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) [least, most] = [Math.min(least, value), Math.max(most, value)];
  return [least, most];
}

export function strokeThrough(points: Xy[]): Stroke {
  const [left, right] = extremes(points.map(([x]) => x));
  return { points, left, right };
}

/** 1 if the element runs to the right. */
export function senseOf({ points }: Course): 1 | -1 {
  return (points.at(-1)?.[0] ?? 0) >= (points[0]?.[0] ?? 0) ? 1 : -1;
}

/** The point at a share of a course's width. */
export function pointOnCourse({ points }: Course, share: number): Xy {
  const widths = points.slice(1).map(([x], index) => Math.abs(x - (points[index]?.[0] ?? x)) || 1e-9);
  let left = Math.min(1, Math.max(0, share)) * widths.reduce((sum, width) => sum + width, 0);
  for (const [index, width] of widths.entries()) {
    const [from, to] = [points[index], points[index + 1]];
    if (from && to && left <= width)
      return [from[0] + ((to[0] - from[0]) * left) / width, from[1] + ((to[1] - from[1]) * left) / width];
    left -= width;
  }
  return points.at(-1) ?? [0, 0];
}

/** The point of a course at x, or at its nearer end. */
export function pointAtX(course: Course, x: number): Xy {
  const share = (x - course.left) / (course.right - course.left || 1);
  return pointOnCourse(course, senseOf(course) === 1 ? share : 1 - share);
}
