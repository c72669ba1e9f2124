import { clamp, type Xy } from '../../railml/plan/geometry.ts';
import type { Atlas } from './atlas.ts';
import type { Drawing } from './drawing.ts';

/** A stretch of one element between two offsets, or a place where both are the same. */
export interface Span {
  element: number;
  from: number;
  to: number;
}

/** Nothing where the sheet lacks its element. */
export function linesOfSpan({ courses }: Drawing, { element, from, to }: Span): Xy[][] {
  const course = courses.get(element);
  if (!course) return [];
  const { length } = course.element;
  const shareOf = (offset: number): number => clamp(offset / (length ?? Infinity), 0, 1);
  if (length === null) return [course.line.points];
  return [from === to ? [course.pointAt(shareOf(from))] : course.between(shareOf(from), shareOf(to))];
}

/** Where spans are drawn: on the sheet in view if it has any of them, and else on that of the first. */
export function spansOnPlan(atlas: Atlas, spans: Span[], current: string): { sheet: string; lines: Xy[][] } | null {
  for (const sheet of [atlas.sheets().find(({ id }) => id === current), atlas.sheetOf(spans[0]?.element ?? -1)]) {
    const lines = sheet ? spans.flatMap((span) => linesOfSpan(atlas.drawingOf(sheet), span)) : [];
    if (sheet && lines.length > 0) return { sheet: sheet.id, lines };
  }
  return null;
}
