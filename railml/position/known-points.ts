import type { Heading } from './types.ts';

/** A place on an element whose mileage the file states. */
export interface KnownPoint {
  offset: number;
  km: number;
  /** Stated by the topology itself. What an asset states can be outvoted. */
  isFirm: boolean;
  /** The way in which the mileage rises from here on, if stated. */
  rising?: Heading;
}

/** Files round mileage to the metre. */
export const ROUNDING = 1;
/** Over less than this, a mismatch of a metre is rounding and not a curve. */
const SHORT = 50;

/** The mismatch that rounding, curves and parallel tracks explain over a distance. */
export function spreadAllowedOver(distance: number): number {
  return ROUNDING + Math.min(25, 0.05 * Math.abs(distance));
}

/** How much more the mileage changes from `a` to `b` than it would metre for metre. */
export function mismatch(a: KnownPoint, b: KnownPoint, rising: Heading): number {
  return b.km - a.km - rising * (b.offset - a.offset);
}

function agree(a: KnownPoint, b: KnownPoint, rising: Heading): boolean {
  return Math.abs(mismatch(a, b, rising)) <= spreadAllowedOver(b.offset - a.offset) + 1e-6;
}

function agreeToTheMetre(a: KnownPoint, b: KnownPoint, rising: Heading): boolean {
  return Math.abs(mismatch(a, b, rising)) <= ROUNDING + 1e-6;
}

/** The way in which two points agree, if they are far enough apart to agree in one only. */
export function agreedHeading(a: KnownPoint, b: KnownPoint): Heading | undefined {
  const [up, down] = [agree(a, b, 1), agree(a, b, -1)];
  if (up === down) return undefined;
  return up ? 1 : -1;
}

/** Between two points that agree, a third can have a part of their mismatch, and no more. */
function fitsBetween(before: KnownPoint, point: KnownPoint, after: KnownPoint, rising: Heading): boolean {
  const [part, whole] = [mismatch(before, point, rising), mismatch(before, after, rising)];
  return part >= Math.min(0, whole) - ROUNDING && part <= Math.max(0, whole) + ROUNDING;
}

function withinFirmPoints(points: KnownPoint[], rising: Heading): KnownPoint[] {
  const firm = points.filter(({ isFirm }) => isFirm);
  let passed = 0;
  return points.filter((point) => {
    if (point.isFirm) return ++passed;
    const [before, after] = [firm[passed - 1], firm[passed]];
    if (!before || !after || !agree(before, after, rising)) return true;
    return !agreeToTheMetre(before, after, rising) && fitsBetween(before, point, after, rising);
  });
}

function isStray(before: KnownPoint, point: KnownPoint, after: KnownPoint, rising: Heading): boolean {
  if (point.isFirm || !agree(before, after, rising)) return false;
  if (!fitsBetween(before, point, after, rising)) return true;
  // One that matches a side to the metre shows where a small jump is.
  const continuesOneSide = agreeToTheMetre(before, point, rising) || agreeToTheMetre(point, after, rising);
  return !continuesOneSide && !(agree(before, point, rising) && agree(point, after, rising));
}

function withoutSingleStrays(points: KnownPoint[], rising: Heading): KnownPoint[] {
  const kept: KnownPoint[] = [];
  points.forEach((point, index) => {
    const [before, after] = [kept.at(-1), points[index + 1]];
    if (!before || !after || !isStray(before, point, after, rising)) kept.push(point);
  });
  return kept;
}

/** Drops rows of up to `longest` assets that disagree with agreeing points on both sides, as a mistyped group does. */
function withoutStrayRows(points: KnownPoint[], rising: Heading, longest: number): KnownPoint[] {
  const kept: KnownPoint[] = [];
  for (const point of points) {
    const last = kept.at(-1);
    const earliest = last && !agree(last, point, rising) ? Math.max(0, kept.length - 1 - longest) : kept.length;
    for (let at = kept.length - 2; at >= earliest && !kept[at + 1]?.isFirm; at--) {
      const [before, first] = [kept[at], kept[at + 1]];
      if (!before || !first || agree(before, first, rising) || !agree(before, point, rising)) continue;
      kept.length = at + 1;
      break;
    }
    kept.push(point);
  }
  return kept;
}

/** Of points that agree, those that the straight line between the others misses by more than rounding. */
function corners(run: KnownPoint[]): KnownPoint[] {
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last || run.length < 3) return run;
  const slope = (last.km - first.km) / (last.offset - first.offset || 1);
  let [worst, worstAt] = [ROUNDING, 0];
  for (const [index, point] of run.slice(0, -1).entries()) {
    const miss = point.isFirm ? Infinity : Math.abs(first.km + slope * (point.offset - first.offset) - point.km);
    if (index > 0 && miss > worst) [worst, worstAt] = [miss, index];
  }
  if (worstAt === 0) return [first, last];
  return [...corners(run.slice(0, worstAt + 1)), ...corners(run.slice(worstAt)).slice(1)];
}

/** Two rounded figures 3 m apart must not make the mileage run a third too fast between them. */
function withoutRounding(run: KnownPoint[], rising: Heading): KnownPoint[] {
  const evened: KnownPoint[] = [];
  for (const [index, point] of run.entries()) {
    const anchor = index === 0 ? run.slice(1, 2).find(({ isFirm }) => isFirm) : evened.at(-1);
    const isRounded =
      anchor &&
      !point.isFirm &&
      Math.abs(point.offset - anchor.offset) < SHORT &&
      agreeToTheMetre(anchor, point, rising);
    evened.push(isRounded ? { ...point, km: point.km - mismatch(anchor, point, rising) } : point);
  }
  return evened;
}

/** The points to be believed, in runs that agree. Between two runs the mileage jumps. `points` are in order. */
export function agreeingRuns(points: KnownPoint[], rising: Heading): KnownPoint[][] {
  let believed = withoutSingleStrays(withinFirmPoints(points, rising), rising);
  // Short rows go first, so that a few wrong assets cannot outvote many right ones.
  for (const longest of [2, 4, 8, 16, 32]) believed = withoutStrayRows(believed, rising, longest);
  const runs: KnownPoint[][] = [];
  believed.forEach((point, index) => {
    const previous = believed[index - 1];
    if (previous && agree(previous, point, rising)) runs.at(-1)?.push(point);
    else runs.push([point]);
  });
  return runs.map((run) => withoutRounding(corners(run), rising));
}
