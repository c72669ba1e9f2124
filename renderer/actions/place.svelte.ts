import type { Detail } from '../../electron/service/api/types.ts';
import { kilometres } from '../../railml/catalogue/display.ts';
import { numberOf, textOf } from '../../railml/catalogue/values.ts';
import { typedNumber } from '../../railml/fields/input.ts';
import { typedMileage } from '../form/form.svelte.ts';
import { targetOf } from '../ui/format.ts';

/** A place as it is being typed into a dialog. */
export class TypedPlace {
  track = $state('');
  trackName = $state('');
  text = $state('');
  /** Tracks without mileage are measured from their start. */
  measure: 'km' | 'm' = $state('km');

  /** Starts at the asset that the user is looking at. */
  constructor(near: Detail | null) {
    if (!near) return;
    const isTrack = near.kind === 'tracks';
    const mileage = numberOf(near.values['mileage']);
    this.track = textOf(near.values[isTrack ? 'id' : 'track']) ?? '';
    this.trackName = isTrack ? near.label : (targetOf(near.targets, this.track)?.label ?? '');
    this.text = mileage === null ? '' : kilometres(mileage);
    if (this.track && mileage === null) this.measure = 'm';
  }

  get value(): { track: string; mileage?: number | null; along?: number | null } {
    if (this.measure === 'km') return { track: this.track, mileage: typedMileage(this.text) };
    const along = typedNumber(this.text);
    if (along === null) throw new Error('Give the metres from the start of the track, such as 120.5.');
    return { track: this.track, along };
  }
}
