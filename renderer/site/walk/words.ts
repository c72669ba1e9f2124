import type { Walk } from '../../../service/api/types.ts';
import { km } from '../../ui/mileage.ts';

export function rangeOf({ from, to }: Walk): string {
  return from && to ? `${km(from)} to ${km(to).replace('km ', '')}` : '';
}
