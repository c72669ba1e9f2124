import { group } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { assetsOnElements } from '../../db/queries/plan.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Course } from '../../railml/plan/course.ts';
import { placeAlong } from '../../railml/plan/drawing/place.ts';
import { facingOf, leanOf, rowOf } from '../../railml/plan/drawing/stance.ts';
import { clamp } from '../../railml/plan/geometry.ts';
import type { Side } from '../../railml/plan/scene.ts';
import type { Drawing } from './drawing.ts';

/** An asset at its place on a sheet. */
export interface Item {
  key: number;
  kind: Kind;
  group: number | null;
  x: number;
  y: number;
  slope: number;
  /** 1 if its element runs to the right here. */
  sense: 1 | -1;
}

/** No symbol is turned further than to stand upright. */
const STEEPEST = 100;

/** An asset of which only the km is known, on an element without a length, is drawn in the middle of that. */
export function itemsOn(model: SqlModel, { courses, switches }: Drawing, elements: number[]): Item[] {
  const rows = assetsOnElements(model.db, elements).sort(
    (a, b) => (a[4] ?? 0) - (b[4] ?? 0) || (a[5] ?? 0) - (b[5] ?? 0),
  );
  return [...group(rows, (row) => courses.get(row[3]))].flatMap(([course, own]) => {
    if (!course) return [];
    const free = own.filter(([key]) => !switches.has(key));
    const distances = placeAlong(
      course,
      free.map(([key, , , , share]) => ({ key, share: clamp(share ?? 0.5, 0, 1) })),
    );
    return own.map(([key, kind, groupKey]) => ({
      key,
      kind,
      group: groupKey,
      ...placeOn(course, distances.get(key) ?? 0),
      ...junctionAt(switches.get(key)),
    }));
  });
}

function placeOn({ line }: Course, distance: number): Pick<Item, 'x' | 'y' | 'slope' | 'sense'> {
  const [[x, y], [dx, dy]] = [line.at(distance), line.directionAt(distance)];
  const sense = dx < 0 ? -1 : 1;
  return { x, y, sense, slope: clamp((sense * dy) / Math.abs(dx), -STEEPEST, STEEPEST) };
}

function junctionAt(point: [number, number] | undefined): Partial<Item> {
  return point ? { x: point[0], y: point[1], slope: 0 } : {};
}

export function sideOf(model: SqlModel, { key, kind, sense }: Item): Side {
  const values = DECLARED[kind].symbol?.isBeside ? model.asset(key)?.values : undefined;
  return values ? ((rowOf(kind, values) * sense) as Side) : 0;
}

export function leanOnPlan(model: SqlModel, { key, kind, sense }: Item): Side {
  return (leanOf(kind, model.asset(key)?.values ?? {}) * sense || 0) as Side;
}

export function facingOnPlan(model: SqlModel, { key, sense }: Item): Side {
  const asset = model.asset(key);
  return ((asset && facingOf(model, asset) * sense) || 0) as Side;
}
