import { mileageFigure, type Notation } from '../../railml/catalogue/mileage.ts';
import { numberOf, textOf } from '../../railml/catalogue/values.ts';
import { typedMetres } from '../../railml/fields/input.ts';
import type { Detail } from '../../service/api/types.ts';
import { plan } from '../state/plan.svelte.ts';
import { nameOf, targetOf } from '../ui/format.ts';
import { mileageInField, notationOf, typedMileage } from '../ui/mileage.ts';

/** A place as it is being typed into a dialog. */
export class TypedPlace {
  track = $state('');
  trackName = $state('');
  text = $state('');
  /** Tracks without mileage are measured from their start. */
  measure: 'km' | 'm' = $state('km');
  /** That of the chosen track's line. */
  notation: Notation = $state(notationOf());
  /** Whether the track was chosen on the plan, and so is meant even where it is the one that it started with. */
  isPointedAt = $state(false);

  /** Starts at the asset that the user is looking at. */
  constructor(near: Detail | null) {
    if (!near) return;
    const isTrack = near.kind === 'tracks';
    const mileage = numberOf(near.values['mileage']);
    this.track = textOf(near.values[isTrack ? 'id' : 'track']) ?? '';
    const track = targetOf(near.targets, this.track);
    this.trackName = isTrack ? near.label : track ? nameOf(track) : '';
    this.notation = notationOf(near.values['line']);
    this.text = mileageInField(mileage, this.notation);
    if (this.track && mileage === null) this.measure = 'm';
  }

  async askPlan(): Promise<void> {
    const pointed = await plan.askForPlace();
    if (!pointed?.track?.id) return;
    const { track, line, mileage, along } = pointed;
    [this.track, this.trackName, this.notation] = [pointed.track.id, track.label, notationOf(line)];
    this.measure = mileage === null ? 'm' : 'km';
    this.text = mileage === null ? String(along) : mileageFigure(mileage, this.notation);
    this.isPointedAt = true;
  }

  get value(): { track: string; mileage?: number | null; along?: number | null } {
    if (this.measure === 'km') return { track: this.track, mileage: typedMileage(this.text, this.notation) };
    const along = typedMetres(this.text);
    if (along === null) throw new Error('Give the metres from the start of the track, such as 120.5.');
    return { track: this.track, along };
  }
}
