import { untrack } from 'svelte';
import type { Xy } from '../../railml/plan/geometry.ts';
import type { Pointed, Span } from '../../service/api/types.ts';
import { app } from './app.svelte.ts';
import { layout } from './layout.svelte.ts';
import { navigation } from './navigation.svelte.ts';

/** What the rest of the window knows of the track plan. */
class Plan {
  /** The id of the sheet that the user has chosen, or that is in view. */
  sheet: string | undefined = $state();
  isFilling = $state(false);
  /** What is being said of a place on the sheet. */
  callout: { text: string; at: Xy } | null = $state.raw(null);
  /** What the view below points out: the way of a walk, or with a text the places that have a km. */
  pointedOut: { spans: Span[]; text?: string } = $state.raw({ spans: [] });
  /** On a low screen the plan is folded away until it is asked for, or has a place to show. */
  #chosenWhenLow: boolean | undefined = $state();
  /** Set while a dialog waits for the user to point at a place. */
  #answer: ((place: Pointed | null) => void) | null = $state(null);

  readonly isAsking = $derived(this.#answer !== null);
  readonly fillsWindow = $derived(this.isFilling || this.isAsking);
  readonly #lacksRoom = $derived(layout.isLow || (layout.details === 'below' && navigation.showsDetails));
  readonly #isWanted = $derived(app.settings.diagram !== 'hidden');
  readonly #isUsualWhenLow = $derived(this.#isWanted && layout.isLow && navigation.view === 'near');
  readonly isOpen = $derived(
    this.fillsWindow || (this.#lacksRoom ? (this.#chosenWhenLow ?? this.#isUsualWhenLow) : this.#isWanted),
  );

  /** For as long as the view that calls it is on screen. */
  pointOut(what: () => Plan['pointedOut']): void {
    $effect(() => this.#show(what()));
    $effect(() => () => this.#show({ spans: [] }));
  }

  /** The same again would move the plan back to it, wherever the user has gone since. */
  #show(next: Plan['pointedOut']): void {
    if (JSON.stringify(next) !== JSON.stringify(untrack(() => this.pointedOut))) this.pointedOut = next;
  }

  toggle(): void {
    const opens = !this.isOpen;
    if (this.#lacksRoom) this.#chosenWhenLow = opens === this.#isUsualWhenLow ? undefined : opens;
    else void app.changeSettings({ diagram: opens ? 'low' : 'hidden' });
    this.isFilling = false;
  }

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
