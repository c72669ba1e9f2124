import { group, least, range, rollup, sum } from 'd3-array';
import { MILE, mileageText, type Notation } from '../../catalogue/mileage.ts';
import type { Model } from '../../model.ts';
import { sharedStartOfLines } from '../../position/lines.ts';
import { lineName, notationOf } from '../../position/names.ts';
import type { Course, Courses } from '../course.ts';
import { LANE, type Xy } from '../geometry.ts';
import type { Post, Ruler } from '../scene.ts';

// The plan is not to scale, so a km is marked where it lies on one track: at each x, the longest straight one.

/** Where the marks of a line's km are taken from one course. */
interface Span {
  course: Course;
  left: number;
  right: number;
}

/** By positioning system. */
export type Spans = Map<string, Span[]>;

const STEPS = {
  km: [50_000, 10_000, 5000, 1000, 500, 100, 50, 10],
  miles: [50, 10, 5, 1, 1 / 2, 1 / 4, 1 / 8, 1 / 16].map((miles) => miles * MILE),
};
const POSTS_APART = 92;

export function systemOfCourse({ element }: Course): string | undefined {
  return element.length && element.lengthSource !== 'estimate' ? element.lineAt(element.length / 2) : undefined;
}

function cover(courses: Course[]): Span[] {
  const levelOf = (course: Course): number => Math.round(course.pointAt(0.5)[1]);
  const widths = rollup(courses, (own) => sum(own, ({ box }) => box.right - box.left), levelOf);
  const spans: Span[] = [];
  for (const course of courses.toSorted((a, b) => (widths.get(levelOf(b)) ?? 0) - (widths.get(levelOf(a)) ?? 0))) {
    let { left } = course.box;
    const taken = spans
      .filter((span) => span.right > left && span.left < course.box.right)
      .sort((a, b) => a.left - b.left);
    for (const next of [...taken, { left: course.box.right, right: Infinity }]) {
      if (next.left > left) spans.push({ course, left, right: next.left });
      left = Math.max(left, next.right);
    }
  }
  return spans;
}

export function spansOf(courses: Courses): Spans {
  const measured = [...group(courses.values(), systemOfCourse)];
  return new Map(measured.flatMap(([system, own]) => (system === undefined ? [] : [[system, cover(own)]])));
}

function pointsAtKm(course: Course, system: string | undefined, km: number, mustBeCertain = true): Xy[] {
  const { element } = course;
  const mileage = element.mileage(system);
  const offsets = mileage?.offsetsOf(km).filter((offset) => !mustBeCertain || !mileage.isUncertainAt(offset)) ?? [];
  return offsets.map((offset) => course.pointAt(Math.min(1, offset / (element.length ?? Infinity))));
}

/** A span with the lowest and highest km in and just beyond it. */
interface MeasuredSpan extends Span {
  low: number;
  high: number;
}

function measure(span: Span, system: string): MeasuredSpan {
  const { course, left, right } = span;
  const { element, line, box } = course;
  const offsetAt = (x: number): number =>
    course.shareAt(line.nearest([x, (box.top + box.bottom) / 2]).distance) * (element.length ?? 0);
  const [from, to] = [offsetAt(left - 50), offsetAt(right + 50)];
  const [low = 0, high = -1] = element.mileage(system)?.range(Math.min(from, to), Math.max(from, to)) ?? [];
  return { ...span, low, high };
}

/** The multiples of a step within a span, unless they are far more than can be shown. */
function multiplesIn(
  { course, left, right, low, high }: MeasuredSpan,
  system: string,
  step: number,
  scale: number,
): (Omit<Post, 'label'> & { km: number })[] {
  if ((high - low) / step > 50 + ((right - left) * scale) / 10) return [];
  return range(Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9) + 1).flatMap((count) =>
    pointsAtKm(course, system, count * step).flatMap(([x, y]) =>
      x >= left - 0.01 && x <= right + 0.01 ? { x, y, km: count * step } : [],
    ),
  );
}

function postsOf(spans: Span[], system: string, notation: Notation, scale: number): Post[] {
  const posts: Post[] = [];
  const apart = (POSTS_APART * (notation === 'km' ? 1 : 1.2)) / scale;
  const measured = spans.map((span) => measure(span, system));
  // The rounder a figure, the sooner it gets its place. Odd ones only fill wide gaps.
  for (const step of STEPS[notation === 'km' ? 'km' : 'miles']) {
    const room = (step < 100 ? 1.6 : 1) * apart;
    for (const { x, y, km } of measured.flatMap((span) => multiplesIn(span, system, step, scale))) {
      const label = mileageText(km, notation, 'rounded');
      if (posts.every((post) => Math.abs(post.x - x) >= room && post.label !== label)) posts.push({ x, y, label });
    }
  }
  return posts.sort((a, b) => a.x - b.x);
}

export interface Window {
  left: number;
  right: number;
  scale: number;
  /** How the user wants miles written, if not as the file has them. */
  miles?: 'yards' | 'chains';
}

function shortLineName(name: string, start: string): string {
  return start && name.startsWith(start) ? `Line ${name.slice(start.length)}` : name;
}

/** A post's line must not run down through another line's tracks. */
function floorBelow({ x, y }: Post, others: Course[]): number | undefined {
  const tops = others
    .filter(({ box }) => box.left <= x && box.right >= x && box.top > y)
    .map(({ box }) => box.top - LANE);
  return tops.length > 0 ? Math.max(y + LANE / 2, Math.min(...tops)) : undefined;
}

export function rulersIn(model: Model, spans: Spans, { left, right, scale, miles }: Window): Ruler[] {
  const inView = [...spans].map(([system, all]) => ({
    system,
    own: all
      .filter((span) => span.right >= left && span.left <= right)
      .map((span) => ({ ...span, left: Math.max(left, span.left), right: Math.min(right, span.right) })),
  }));
  const sharedStart = spans.size > 1 ? sharedStartOfLines(model) : '';
  return inView.flatMap(({ system, own }) => {
    const notation = notationOf(model, system);
    const others = inView.flatMap((line) => (line.system === system ? [] : line.own.map(({ course }) => course)));
    const posts = postsOf(own, system, notation === 'km' ? notation : (miles ?? notation), scale);
    const name = spans.size > 1 ? shortLineName(lineName(model, system), sharedStart) : '';
    return posts.length > 0 ? { name, posts: posts.map((post) => ({ ...post, floor: floorBelow(post, others) })) } : [];
  });
}

/** Where a km is drawn. Of several places, the one nearest to `near`. */
export function pointAtKm(courses: Course[], km: number, near: number, mustBeCertain = true): Xy | undefined {
  const points = courses.flatMap((course) => pointsAtKm(course, systemOfCourse(course), km, mustBeCertain));
  return least(points, ([x]) => Math.abs(x - near));
}
