import type { Walk } from '../../../service/api/types.ts';
import { km } from '../../ui/mileage.ts';

export function rangeOf({ from, to }: Walk): string {
  return from && to ? `${km(from)} to ${km(to).replace('km ', '')}` : '';
}

/** What follows the number of its assets, as in " in 3,033 m, km 23.000 to 37.500, along RM01 → 01". */
export function extentOf(walk: Walk): string {
  const length = walk.length > 0 ? ` in ${walk.length.toLocaleString('en-GB')} m` : '';
  return [length, rangeOf(walk), `along ${walk.tracks.join(' → ') || walk.track}`]
    .filter((part, index) => part || index === 0)
    .join(', ');
}
