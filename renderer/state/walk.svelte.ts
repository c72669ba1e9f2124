import type { Itinerary, WalkUnderWay } from '../../railml/site/walk/itinerary.ts';
import { call } from '../backend/client.svelte.ts';
import { layout } from './layout.svelte.ts';

/** The walk under way. The workspace keeps it, so that it goes on after a restart. */
class Walking {
  itinerary: Itinerary | null = $state.raw(null);
  stop: WalkUnderWay['stop'] = $state.raw(null);
  /** What the form for a new or changed walk starts from, while that is open. */
  planned: (Partial<Itinerary> & { trackName?: string }) | null = $state.raw(null);
  /** On a small screen the walk needs the room, so its details wait to be asked for. */
  showsDetails = $derived(!layout.isNarrow);
  #keeping: Promise<unknown> = Promise.resolve();

  resume(walk: WalkUnderWay | null): void {
    [this.itinerary, this.stop, this.planned] = [walk?.itinerary ?? null, walk?.stop ?? null, null];
  }

  /** Null ends the walk. */
  start(itinerary: Itinerary | null): void {
    const isSameWay = (['track', 'from', 'direction'] as const).every(
      (key) => itinerary?.[key] === this.itinerary?.[key],
    );
    this.resume(itinerary && { itinerary, stop: isSameWay ? this.stop : null });
    this.#keep();
  }

  standAt({ key, id }: NonNullable<WalkUnderWay['stop']>): void {
    if (key === this.stop?.key) return;
    this.stop = { key, id };
    this.#keep();
  }

  /** A read-only workspace can be walked all the same, and any other trouble shows with the next record. */
  #keep(): void {
    const walk = this.itinerary && { itinerary: this.itinerary, stop: this.stop };
    this.#keeping = this.#keeping.then(() => call('keepWalk', { walk })).catch(() => undefined);
  }

  async settled(): Promise<void> {
    await this.#keeping;
  }
}

export const walking = new Walking();
