// The widths that columns need. Fonts and margins are those of Cell.svelte and Grid.svelte.
import type { Row, Targets } from '../../service/api/types.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { cellText, type Context } from './cell-text.ts';
import { headingOf, isNumberColumn } from './layout.ts';

/** The boldest that a cell gets. With room for that, marking one as edited moves nothing. */
const EDITED_WEIGHT = 650;
const PADDING = 15;
const NUMBER_PADDING = 20;
const SORT_ARROW = 10;
const GAP = 6;
const TAG_PADDING = 18;

const canvas = document.createElement('canvas').getContext('2d');

function widthOf(text: string, weight: number, size: number): number {
  if (!canvas) return text.length * size * 0.6;
  canvas.font = `${weight} ${size}px 'Inter Variable', system-ui, sans-serif`;
  return canvas.measureText(text).width;
}

/** A heading may take two lines. */
function headingWidth(field: Field): number {
  const words = headingOf(field).split(' ');
  const line = (from: number, to?: number): number => widthOf(words.slice(from, to).join(' '), 600, 12);
  return Math.min(...words.map((_, at) => Math.max(line(0, at), line(at)))) + SORT_ARROW;
}

function besideName({ qualifier, values: { state, validFrom, validTo } }: Row): number {
  const tag = state && state !== 'operational' ? String(state) : validFrom || validTo ? 'not yet valid' : '';
  return (qualifier ? GAP + widthOf(qualifier, 400, 12) : 0) + (tag ? GAP + TAG_PADDING + widthOf(tag, 600, 11.5) : 0);
}

function cellWidth(field: Field, row: Row, targets: Targets, context: Context): number {
  const text = cellText(field, row, targets, context);
  // In a column of numbers, each figure is as wide as a nought.
  const width = widthOf(isNumberColumn(field) ? text.replace(/\d/g, '0') : text, EDITED_WEIGHT, 13);
  return field.key === 'name' ? width + besideName(row) : width;
}

/** The width that shows a column's heading and these rows whole. */
export function neededWidth(field: Field, rows: Row[], targets: Targets, context: Context): number {
  const content = Math.max(headingWidth(field), ...rows.map((row) => cellWidth(field, row, targets, context)));
  return Math.ceil(content) + (isNumberColumn(field) ? NUMBER_PADDING : PADDING);
}
