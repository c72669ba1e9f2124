// The fields that a table shows only when it is asked to.
import { withoutHalf } from './elements.ts';
import type { Field } from './field.ts';

const TECHNICAL = /^(id|refersTo|name\.language|positioningSystemRef|isMileageUncertain|state)$/;
const RAW_PLACE = ['netElementRef', 'associatedNetElement', 'pos', 'intrinsicCoord', 'coordinates'];

/** Of use to programs, or shown within another column. */
export function isTechnical({ key, type }: Field): boolean {
  // A railML 2 track's ends are ids and figures of its own, where those of railML 3 are other assets.
  return TECHNICAL.test(withoutHalf(key)) || (/^track(Begin|End)\b/.test(key) && type !== 'reference');
}

/** A form of the place that people need only where there is no km. */
export function isRawPlace({ key }: Field): boolean {
  return RAW_PLACE.includes(key);
}
