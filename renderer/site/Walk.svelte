<script lang="ts">
  import { onMount } from 'svelte';
  import { metres } from '../../railml/catalogue/display.ts';
  import type { Result } from '../../railml/site/record.ts';
  import type { Stop } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import KindIcon from '../ui/KindIcon.svelte';
  import { km } from '../ui/mileage.ts';
  import RecordDialog from './RecordDialog.svelte';
  import ResultIcon from './ResultIcon.svelte';

  const { stops }: { stops: Stop[] } = $props();

  /** Stops that are listed on each side of the current one. */
  const AROUND = 40;

  let remembered = $state(0);
  const selected = $derived(stops.findIndex(({ key }) => key === navigation.selected));
  const index = $derived(selected < 0 ? Math.min(remembered, stops.length - 1) : selected);
  const [stop, next] = $derived([stops[index], stops[index + 1]]);
  const isFinished = $derived(stops.every(({ result }) => result));
  let list: HTMLElement;

  function goTo(place: number): void {
    remembered = Math.max(0, Math.min(stops.length - 1, place));
    navigation.selected = stops[remembered]?.key ?? null;
    if (!app.dialog) list.focus();
  }

  onMount(() => goTo(stops.findIndex(({ result }) => !result)));

  $effect(() => list.querySelector(`#stop-${index}`)?.scrollIntoView({ block: 'nearest' }));

  /** It moves on at once, so that quick presses each mark their own asset, and comes back if the record fails. */
  function markInOrder(): void {
    if (!stop || (!next && stop.result === 'ok')) return;
    const [{ key }, from] = [stop, index];
    const entry = {
      result: 'ok' as const,
      note: '',
      manufacturer: '',
      product: '',
      serial: '',
      mileage: null,
      distance: null,
      photos: [],
    };
    goTo(from + 1);
    void app.attempt(() => app.edit(() => call('record', { key, entry }))).then((done) => done ?? goTo(from));
  }

  async function describe(result: Result): Promise<void> {
    const detail = stop && (await app.attempt(() => call('detail', { key: stop.key })));
    if (!detail) return;
    list.focus();
    // After a measurement the engineer stays, to see the deviation and perhaps adopt it.
    app.show(RecordDialog, { detail, result, onsaved: (hasMeasurement: boolean) => hasMeasurement || goTo(index + 1) });
  }

  function onkeydown(event: KeyboardEvent): void {
    const action = {
      ' ': () => event.repeat || markInOrder(),
      d: () => describe('defect'),
      m: () => describe('missing'),
      r: () => describe('ok'),
      arrowdown: () => goTo(index + 1),
      arrowup: () => goTo(index - 1),
      home: () => goTo(0),
      end: () => goTo(Infinity),
      enter: () =>
        document.querySelector<HTMLElement>('aside [role=tabpanel]:not([hidden]) :is(button, input)')?.focus(),
    }[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    void action();
  }
</script>

{#if stop}
  <section aria-label="Current asset">
    <div class="row">
      <div class="grow" aria-live="polite">
        <h2 class="row">
          <span class="clip">{stop.label}</span>{#if stop.result}<ResultIcon result={stop.result} />{/if}<span
            class="muted numeric place"
          >
            {km(stop)}
          </span>
        </h2>
        <p class="muted clip">{stop.facts}</p>
      </div>
      <p class="next numeric">
        {#if next}<strong>
            {stop.toNext === null ? 'Distance unknown' : stop.toNext === 0 ? 'Same place' : metres(stop.toNext)}
          </strong><span class="muted clip">next: {next.label}</span>
        {:else}<strong>{isFinished ? 'All done' : 'End of the track'}</strong>{/if}
      </p>
    </div>
    <div class="row">
      <button class="button primary grow" onclick={markInOrder}>In order <kbd>Space</kbd></button>
      <button class="button" onclick={() => describe('defect')}>Defect… <kbd>D</kbd></button>
      <button class="button" onclick={() => describe('missing')}>Missing… <kbd>M</kbd></button>
      <button class="button" onclick={() => describe('ok')}>Measure or note… <kbd>R</kbd></button>
    </div>
  </section>
{/if}
<div
  bind:this={list}
  id="list"
  class="scroll"
  role="listbox"
  tabindex="0"
  aria-label="Assets along the track"
  aria-activedescendant="stop-{index}"
  {onkeydown}
>
  {#each stops.slice(Math.max(0, index - AROUND), index + AROUND) as { key, kind, label, mileage, line, result, facts }, place (key)}
    {@const at = place + Math.max(0, index - AROUND)}
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list takes the keys) -->
    <div id="stop-{at}" class="row" role="option" aria-selected={at === index} onclick={() => goTo(at)}>
      <span class="result">
        {#if result}<ResultIcon {result} />{/if}
      </span>
      <span class="numeric muted at">{km({ mileage, line })}</span><KindIcon {kind} /><strong class="clip">
        {label}
      </strong><span class="muted grow clip">
        {facts}
      </span>
    </div>
  {/each}
</div>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 10px 14px 12px;
    border-bottom: 1px solid var(--line);
    --control: 42px;
  }
  h2,
  .next strong {
    font-size: 22px;
    font-weight: 650;
  }
  .place {
    flex: none;
    font-weight: 500;
  }
  .next {
    display: grid;
    max-width: 40%;
    text-align: right;
  }
  .primary {
    flex: 1;
  }
  #list {
    min-height: 64px;
    outline: none;
  }
  [role='option'] {
    height: 32px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    cursor: pointer;
    scroll-margin: 64px 0;
  }
  [aria-selected='true'] {
    background: var(--selected);
  }
  #list:focus-visible [aria-selected='true'] {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  [role='option'] strong {
    font-weight: 550;
  }
  .result {
    width: 16px;
  }
  .at {
    width: 84px;
  }
</style>
