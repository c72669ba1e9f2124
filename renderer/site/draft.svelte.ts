import type { Notation } from '../../railml/catalogue/mileage.ts';
import { typedMetres } from '../../railml/fields/input.ts';
import type { Result } from '../../railml/site/record.ts';
import { call } from '../backend/client.svelte.ts';
import { app } from '../state/app.svelte.ts';
import { typedMileage } from '../ui/mileage.ts';
import { inBase64, type PickedPhoto } from './photos.ts';

// eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing is shown from the map itself
const drafts = new Map<string, Draft>();

/** A site record as it is being typed. It outlives its dialog, so a stray Esc loses nothing. */
export class Draft {
  result: Result = $state('ok');
  words = $state({ note: '', manufacturer: '', product: '', serial: '' });
  mileage = $state('');
  distance = $state('');
  photos: PickedPhoto[] = $state.raw([]);
  readonly #key: number;

  private constructor(key: number) {
    this.#key = key;
  }

  static of(key: number): Draft {
    const draft = drafts.get(`${app.status?.source.sha256} ${key}`) ?? new Draft(key);
    drafts.set(`${app.status?.source.sha256} ${key}`, draft);
    return draft;
  }

  async save(notation: Notation): Promise<void> {
    const [mileage, distance] = [typedMileage(this.mileage, notation), typedMetres(this.distance)];
    if (this.distance.trim() && !(distance !== null && distance > 0 && distance <= 1e6)) {
      throw new Error(`The measured distance must be a number of metres above 0, not "${this.distance}".`);
    }
    const photos: string[] = [];
    for (const photo of this.photos) photos.push(await call('addPhoto', await inBase64(photo)));
    await app.edit(() =>
      call('record', { key: this.#key, entry: { result: this.result, ...this.words, mileage, distance, photos } }),
    );
    drafts.delete(`${app.status?.source.sha256} ${this.#key}`);
  }
}
