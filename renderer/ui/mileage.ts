import {
  MILEAGE_EXAMPLES,
  mileageFigure,
  mileageText,
  readMileage,
  type Notation,
} from '../../railml/catalogue/mileage.ts';
import { ServiceError } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';

/** How a line's mileage is shown and typed. Without a line, it is that of the whole file. */
export function notationOf(line?: unknown): Notation {
  const { lines = {}, usual = 'km' } = app.status?.notations ?? {};
  const own = typeof line !== 'string' ? usual : Object.hasOwn(lines, line) ? lines[line] : undefined;
  if (own === undefined || own === 'km') return 'km';
  return app.settings.miles === 'file' ? own : app.settings.miles;
}

/** What to call the unit beside a field. A mileage in miles spells out its own. */
export function unitOf(notation: Notation): string {
  return notation === 'km' ? 'km' : '';
}

/** A place in a list, to the metre. */
export function km(
  place: { mileage: number | null; line?: unknown } | null,
  precision: 'exact' | 'rounded' = 'rounded',
): string {
  return typeof place?.mileage === 'number' ? mileageText(place.mileage, notationOf(place.line), precision) : '';
}

/** What a field for a mileage starts with. */
export function mileageInField(metres: number | null | undefined, notation: Notation): string {
  return typeof metres === 'number' ? mileageFigure(metres, notation) : '';
}

/** What was typed as a mileage, in metres. */
export function typedMileage(text: string, notation: Notation): number | null {
  if (text.trim() === '') return null;
  const read = readMileage(text, notation);
  if (read) return read.metres;
  const unit = notation === 'km' ? 'kilometres' : `miles and ${notation}`;
  throw new ServiceError({
    message: `Mileage must be in ${unit}, such as ${MILEAGE_EXAMPLES[notation]}, not "${text}".`,
    field: 'mileage',
  });
}
