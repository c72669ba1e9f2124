<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { onMount, tick } from 'svelte';
  import { called, metres } from '../../../railml/catalogue/display.ts';
  import type { RecordDraft, Stop } from '../../../service/api/types.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { unfinished } from '../../state/unfinished.svelte.ts';
  import { walking } from '../../state/walk.svelte.ts';
  import { focusList } from '../../ui/focus.ts';
  import { km } from '../../ui/mileage.ts';
  import { openRecord } from '../record/open.ts';
  import ResultIcon from '../ResultIcon.svelte';
  import SightList from '../SightList.svelte';

  const { stops }: { stops: Stop[] } = $props();

  function isFaulty({ result }: Stop): boolean {
    return result === 'defect' || result === 'missing';
  }

  /** Where the engineer stood, or else at the first asset that is not known to be in order. */
  function lastPlace(): number {
    const { key, id } = walking.stop ?? {};
    const namesakes = stops.filter((each) => each.id === id);
    const stood = namesakes.find((each) => each.key === key) ?? (id ? namesakes[0] : undefined);
    return Math.max(0, stood ? stops.indexOf(stood) : stops.findIndex(({ result }) => result !== 'ok'));
  }

  const selected = $derived(stops.findIndex(({ key }) => key === navigation.selected));
  const index = $derived(selected < 0 ? lastPlace() : selected);
  const [stop, next] = $derived([stops[index], stops[index + 1]]);
  const left = $derived(stops.filter(({ isInspected }) => !isInspected).length);

  function goTo(place: number): void {
    navigation.selected = stops[Math.max(0, Math.min(stops.length - 1, place))]?.key ?? null;
    if (!app.dialog) focusList();
  }

  onMount(() => goTo(index));

  $effect(() => {
    if (stop && selected >= 0) walking.standAt(stop);
  });

  /** After a measurement the engineer stays, to see the deviation and perhaps adopt it. */
  function describe(start: Partial<RecordDraft>): void {
    if (!stop) return;
    const from = index;
    goTo(from);
    const onsaved = (hasMeasurement: boolean): unknown =>
      hasMeasurement ? (walking.showsDetails = true) : goTo(from + 1);
    void openRecord(stop.key, { start, onsaved });
  }

  /** It moves on at once, so that quick presses each mark their own asset, and comes back if the record fails. */
  function markInOrder(): void {
    if (!stop) return;
    if (isFaulty(stop) || unfinished.recordOn(stop.key)) return describe({});
    if (!next && stop.isInspected) return;
    const [{ key }, from] = [stop, index];
    const entry = { result: 'ok' as const, note: '', mileage: null, distance: null, photos: [] };
    goTo(from + 1);
    void app.attempt(() => app.edit(() => call('record', { key, entry }))).then((done) => done ?? goTo(from));
  }

  async function enterDetails(): Promise<void> {
    walking.showsDetails = true;
    await tick();
    document.querySelector<HTMLElement>('aside [role=tabpanel]:not([hidden]) :is(button, input)')?.focus();
  }

  const keys = {
    ' ': (event: KeyboardEvent) => event.repeat || markInOrder(),
    d: () => describe({ result: 'defect' }),
    m: () => describe({ result: 'missing' }),
    r: () => describe(unfinished.recordOn(stop?.key ?? -1) ? {} : { result: 'ok' }),
    x: () => describe({ isReplacement: true }),
    enter: enterDetails,
  };
</script>

{#if stop}
  <section aria-label="Current asset">
    <div class="row">
      <div class="grow" aria-live="polite">
        <h2 class="row">
          <span class="clip">{stop.label}</span>
          {#if stop.result}<ResultIcon result={stop.result} />{/if}
          <span class="muted numeric place">{km(stop)}</span>
        </h2>
        <p class="row facts">
          {#if unfinished.recordOn(stop.key)}<span class="tag warning">unfinished record</span>{/if}
          {#if isFaulty(stop)}<span class="tag error">open defect</span>{/if}
          {#if stop.isBeside}<span class="tag edited">on another track</span>{/if}
          <span class="muted clip">
            {[stop.facts, stop.track && called('track', stop.track.label)].filter(Boolean).join(' · ')}
          </span>
        </p>
      </div>
      <p class="next numeric">
        {#if next}
          <strong>
            {stop.toNext === null ? 'Distance unknown' : stop.toNext === 0 ? 'Same place' : metres(stop.toNext)}
          </strong>
          <span class="muted clip">next: {next.label}</span>
        {:else}
          <strong>{left === 0 ? 'All done' : 'End of the walk'}</strong>
          {#if left > 0}<span class="muted">{left} not yet inspected</span>{/if}
        {/if}
      </p>
    </div>
    <div class="row wrap buttons">
      <button class="button primary" onclick={markInOrder}>In order <kbd>Space</kbd></button>
      <button class="button" onclick={keys.d}>Defect… <kbd>D</kbd></button>
      <button class="button" onclick={keys.m}>Missing… <kbd>M</kbd></button>
      <button class="button" title="Measure, note, photograph or replace" onclick={keys.r}>Record… <kbd>R</kbd></button>
      <span class="row steps">
        <button class="icon-button" aria-label="Previous asset" disabled={index === 0} onclick={() => goTo(index - 1)}>
          <ChevronUp />
        </button>
        <button class="icon-button" aria-label="Next asset" disabled={!next} onclick={() => goTo(index + 1)}>
          <ChevronDown />
        </button>
      </span>
    </div>
  </section>
{/if}
<SightList label="Assets along the walk" sights={stops} {index} onchoose={goTo} {keys}>
  {#snippet tail({ track, isBeside })}
    {#if track}<span class={['clip track', isBeside ? 'tag edited' : 'muted']}>
        {called('track', track.label)}
      </span>{/if}
  {/snippet}
</SightList>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 6px 14px 10px;
    border-bottom: 1px solid var(--line);
    container-type: inline-size;
    --control: max(42px, var(--target));
  }
  h2,
  .next strong {
    font-size: 22px;
    font-weight: 650;
    line-height: 1.25;
  }
  .place {
    flex: none;
    font-weight: 500;
  }
  .facts,
  .buttons {
    gap: 6px;
  }
  .next {
    display: grid;
    max-width: 36%;
    text-align: right;
  }
  .primary {
    flex: 1 0 auto;
  }
  .steps {
    gap: 0;
  }
  .track {
    max-width: 30%;
  }
  @container (width < 640px) {
    kbd {
      display: none;
    }
    h2,
    .next strong {
      font-size: 19px;
    }
  }
</style>
