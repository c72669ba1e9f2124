import { isMileage } from '../../railml/catalogue/display.ts';
import type { Field } from '../../railml/catalogue/field.ts';
import { app } from '../state/app.svelte.ts';
import { notationOf } from '../ui/mileage.ts';

export function isNumberColumn(field: Field): boolean {
  return ['integer', 'decimal', 'double', 'duration'].includes(field.type);
}

export function headingOf(field: Field): string {
  const heading = field.short ?? field.label;
  return isMileage(field) && notationOf() !== 'km' ? heading.replace(/^km/, 'Mileage').replace(' km', '') : heading;
}

/** A column's least width in pixels, and its share of any spare room. */
export function widthOf(field: Field): [least: number, share: number] {
  const { hasStates, notations } = app.status ?? {};
  const isInMiles = Object.keys(notations?.lines ?? {}).length > 0;
  const longestWord = Math.max(...(field.short ?? field.label).split(' ').map((word) => word.length));
  const heading = longestWord * 6.4 + 18;
  if (field.key === 'meaning') return [260, 4];
  if (field.list) return [130, 2];
  if (field.key === 'name') return [hasStates ? 170 : 90, 3];
  if (isMileage(field)) return [isInMiles ? 116 : 82, 0.5];
  if (isNumberColumn(field)) return [Math.max(heading, field.unit ? 88 : 62), 0.5];
  if (field.type === 'flag' || field.type === 'boolean') return [Math.max(heading, 56), 0.5];
  if (field.key === 'track') return [110, 1.5];
  return [Math.max(heading, 78), 1.5];
}
