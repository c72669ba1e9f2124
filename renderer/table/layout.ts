import { isMileage } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { layout } from '../state/layout.svelte.ts';
import { notationOf } from '../ui/mileage.ts';
import type { Room } from './fit.ts';

/** In pixels: the column of marks before the first. */
export const MARKS_WIDTH = 49;
const SIDEBAR = 184;

export function isNumberColumn(field: Field): boolean {
  return ['integer', 'decimal', 'double', 'duration'].includes(field.type);
}

/** Numbers stand to the right, so they keep part of their column's spare room between them and the next. */
export function insetOf(field: Field, spare: number): string | undefined {
  return isNumberColumn(field) ? `${12 + spare / 2}px` : undefined;
}

export function headingOf(field: Field): string {
  const heading = field.short ?? field.label;
  return isMileage(field) && notationOf() !== 'km' ? heading.replace(/^km/, 'Mileage').replace(' km', '') : heading;
}

function scrollBarWidth(): number {
  const probe = document.body.appendChild(document.createElement('div'));
  Object.assign(probe.style, { position: 'fixed', overflowY: 'scroll' });
  const width = probe.offsetWidth;
  probe.remove();
  return width;
}

/** The room for columns in a window. The sidebar and the details have these widths in their styles. */
export function roomFor(windowWidth: number): Room {
  const wide = windowWidth - (layout.hasSidebar ? SIDEBAR : 0) - MARKS_WIDTH - scrollBarWidth();
  const details = layout.details === 'beside' ? Math.min(520, Math.max(360, 0.285 * windowWidth)) : 0;
  return { wide, narrow: wide - details };
}
