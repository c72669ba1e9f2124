import type { Xy } from '../../railml/plan/geometry.ts';
import type { Pointed } from '../../service/api/types.ts';

/** What the rest of the window knows of the track plan. */
class Plan {
  /** The id of the sheet that the user has chosen, or that is in view. */
  sheet: string | undefined = $state();
  isFilling = $state(false);
  /** What is being said of a place on the sheet. */
  callout: { text: string; at: Xy } | null = $state.raw(null);
  /** Set while a dialog waits for the user to point at a place. */
  #answer: ((place: Pointed | null) => void) | null = $state(null);

  readonly isAsking = $derived(this.#answer !== null);
  readonly fillsWindow = $derived(this.isFilling || this.isAsking);

  /** Null if the user gives up. */
  askForPlace(): Promise<Pointed | null> {
    this.answer(null);
    return new Promise((resolve) => (this.#answer = resolve));
  }

  answer(place: Pointed | null): void {
    this.#answer?.(place);
    [this.#answer, this.callout] = [null, null];
  }

  reset(): void {
    this.answer(null);
    [this.sheet, this.isFilling] = [undefined, false];
  }
}

export const plan = new Plan();
