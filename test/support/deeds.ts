// The small line, and what one side may do to it before an update or a merge.
import { line3 } from './lines.ts';

export const LINE = line3('3.2');
export const nameOf = (desk, id) => desk.list('signals').find((signal) => signal.id === id)?.name ?? null;

export const DEEDS = {
  untouched: () => undefined,
  changed: (desk, name) => desk.set('s3', { name }),
  removed: (desk) => desk.remove('s3'),
  added: (desk, name) => desk.add('signals', { id: 'new', name, track: 't2', mileage: 2100 }),
};
