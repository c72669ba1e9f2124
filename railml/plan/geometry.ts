import { bisectLeft, pairs } from 'd3-array';

/** A point of a plan, in pixels at its natural size. y grows downwards. */
export type Xy = [x: number, y: number];

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** The distance between two parallel tracks. */
export const LANE = 48;
/** How far a branch runs to the side for each pixel that it rises or falls. */
export const RUN = 1.5;

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function distanceBetween([ax, ay]: Xy, [bx, by]: Xy): number {
  return Math.hypot(bx - ax, by - ay);
}

/** The way from one point to another, with the length 1. */
export function directionFrom(from: Xy, to: Xy): Xy {
  const length = distanceBetween(from, to);
  return length === 0 ? [1, 0] : [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export function stepFrom([x, y]: Xy, [dx, dy]: Xy, distance: number): Xy {
  return [x + dx * distance, y + dy * distance];
}

/** Whether, on a plan, the first of two ways leads off to the left of the second. */
export function isLeftOf([ax, ay]: Xy, [bx, by]: Xy): boolean {
  return ax * by - ay * bx > 0;
}

export function boxAround(points: Iterable<Xy>): Box {
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const [x, y] of points) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return box.left <= box.right ? box : { left: 0, right: 0, top: 0, bottom: 0 };
}

/** Reads between known pairs of figures. `from` never falls, and beyond its ends the nearest pair holds. */
export function interpolate(from: number[], to: number[], value: number): number {
  const after = Math.min(from.length - 1, bisectLeft(from, value));
  const before = Math.max(0, after - 1);
  const [low = 0, high = 0, start = 0, end = 0] = [from[before], from[after], to[before], to[after]];
  return high > low ? start + (end - start) * clamp((value - low) / (high - low), 0, 1) : end;
}

/** A line of straight parts. Places on it are distances from its start. */
export class Polyline {
  readonly points: Xy[];
  readonly length: number;
  readonly #distances = [0];
  readonly #xs: number[];
  readonly #ys: number[];

  constructor(points: Xy[]) {
    this.points = points.filter(
      (point, index) => index === 0 || distanceBetween(points[index - 1] ?? point, point) > 1e-9,
    );
    for (const [from, to] of pairs(this.points))
      this.#distances.push((this.#distances.at(-1) ?? 0) + distanceBetween(from, to));
    this.length = this.#distances.at(-1) ?? 0;
    this.#xs = this.points.map(([x]) => x);
    this.#ys = this.points.map(([, y]) => y);
  }

  at(distance: number): Xy {
    return [interpolate(this.#distances, this.#xs, distance), interpolate(this.#distances, this.#ys, distance)];
  }

  /** The way in which it runs on from a place, or at its end the way in which it arrives. */
  directionAt(distance: number): Xy {
    const after = clamp(bisectLeft(this.#distances, distance + 1e-6), 1, this.points.length - 1);
    return directionFrom(this.points[after - 1] ?? [0, 0], this.points[after] ?? [0, 0]);
  }

  /** Only for a line that runs from left to right. */
  distanceAtX(x: number): number {
    return interpolate(this.#xs, this.#distances, x);
  }

  /** The part between two places, in that order. */
  between(from: number, to: number): Xy[] {
    if (from > to) return this.between(to, from).reverse();
    const corners = this.points.filter((_, index) => {
      const distance = this.#distances[index] ?? 0;
      return distance > from && distance < to;
    });
    return [this.at(from), ...corners, this.at(to)];
  }

  /** Its place nearest to a point, and how far apart the two are. */
  nearest(point: Xy): { distance: number; apart: number } {
    let best = { distance: 0, apart: distanceBetween(this.at(0), point) };
    pairs(this.points).forEach(([from, to], index) => {
      const way = directionFrom(from, to);
      const ahead = (point[0] - from[0]) * way[0] + (point[1] - from[1]) * way[1];
      const along = clamp(ahead, 0, distanceBetween(from, to));
      const apart = distanceBetween(stepFrom(from, way, along), point);
      if (apart < best.apart) best = { distance: (this.#distances[index] ?? 0) + along, apart };
    });
    return best;
  }
}

/** The same line without the points at which it runs straight on. */
export function withoutStraightPoints(points: Xy[]): Xy[] {
  const distinct = new Polyline(points).points;
  return distinct.filter((point, index) => {
    const [before, after] = [distinct[index - 1], distinct[index + 1]];
    return !before || !after || distanceBetween(directionFrom(before, point), directionFrom(point, after)) > 1e-6;
  });
}
