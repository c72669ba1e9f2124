import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
import type { Subject } from '../../service/api/types.ts';
import { km } from '../ui/mileage.ts';

/** As in "signal km 12.345 on track 1". */
export function whereIs(subject: Subject & { track?: string | null }): string {
  const { kind, track } = subject;
  const onTrack = track && `on ${/^track/i.test(track) ? '' : 'track '}${track}`;
  return [DECLARED[kind].one, km(subject), onTrack].filter(Boolean).join(' ');
}
