<script lang="ts">
  import { untrack } from 'svelte';
  import type { Destination } from '../../railml/actions/destination.ts';
  import { typedMetres } from '../../railml/fields/input.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { TypedPlace } from './place.svelte.ts';
  import PlaceFields from './PlaceFields.svelte';
  import PointButton from './PointButton.svelte';
  import { perform } from './run.ts';

  const { detail }: { detail: Detail } = $props();
  let place = $state.raw(untrack(() => new TypedPlace(detail)));
  const start = untrack(() => ({ track: place.track, text: place.text }));
  const hasMileage = $derived(typeof detail.values['mileage'] === 'number');
  let mode: 'by' | 'to' = $state(
    untrack(() => (detail.values['track'] || hasMileage || detail.values['netElementRef'] ? 'by' : 'to')),
  );
  let by = $state('');
  /** The way that was chosen at a switch, for as long as the rest stays as it was typed. */
  let via: string | undefined = $derived.by(() => void [mode, by, place.track, place.text]);

  function typed(): Destination {
    if (mode === 'to') {
      const { track, ...where } = place.value;
      // On its own line, a km may lie beyond the asset's track.
      const staysOnLine =
        track === start.track && !place.isPointedAt && typeof where.mileage === 'number' && hasMileage;
      return staysOnLine ? where : { track, ...where };
    }
    const metres = typedMetres(by);
    if (metres === null) throw new Error('Give the distance in metres, such as 2 or -0.5.');
    return { by: metres };
  }

  async function pointAtPlan(): Promise<void> {
    await place.askPlan();
    if (place.isPointedAt) mode = 'to';
  }

  const isBlank = $derived(mode === 'by' ? by.trim() === '' : place.text === start.text && place.track === start.track);
  const preview = new Resource(async () => {
    let destination: Destination;
    try {
      destination = typed();
    } catch {
      // What is half typed is no fault yet.
      return null;
    }
    if (isBlank) return null;
    const [key, chosen] = [detail.key, via];
    const open = await call('previewMove', { key, place: destination });
    const decided = chosen && (await call('previewMove', { key, place: { ...destination, via: chosen } }));
    return decided ? { ...decided, ways: open.ways.length > 0 ? open.ways : decided.ways } : open;
  });
  const ways = $derived(preview.value?.ways ?? []);
</script>

<Dialog
  title="Move {detail.label}"
  width={560}
  confirm={{
    label: 'Move',
    disabled: ways.length > 0 && via === undefined,
    run: () => perform(() => call('move', { key: detail.key, place: { ...typed(), via } })),
  }}
>
  {#if mode === 'by'}
    <label class="labelled">
      <span>By (m)</span>
      <input bind:value={by} placeholder="+2 or -0.5" />
      <span class="muted small">
        Along the track. Positive is {hasMileage
          ? 'with rising mileage'
          : 'towards the track’s end, as it has no mileage'}.
      </span>
    </label>
    <PointButton onclick={pointAtPlan} />
  {:else}
    <PlaceFields bind:place />
  {/if}
  <div class="row" role="radiogroup" aria-label="How to move it">
    <label class="row"><input type="radio" bind:group={mode} value="by" />By a distance</label>
    <label class="row"><input type="radio" bind:group={mode} value="to" />To a place</label>
  </div>
  {#if ways.length > 0}
    <fieldset class="stack">
      <legend>The track divides on the way. Which way?</legend>
      {#each ways as way (way.via)}
        <label class="row"><input type="radio" bind:group={via} value={way.via} />{way.label}</label>
      {/each}
    </fieldset>
  {/if}
  <div class="stack" role="status">
    {#if preview.value?.arrival}<p class="note">It will stand at {preview.value.arrival}.</p>{/if}
    {#if preview.value?.refusal}<p class="note warning">{preview.value.refusal}</p>{/if}
    {#each preview.value?.notices ?? [] as notice (notice)}<p class="note warning">{notice}</p>{/each}
  </div>
  {#if detail.kind === 'balise-groups'}
    <p class="muted small">Its balises move with it, and keep their distances.</p>
  {:else if detail.group}
    <p class="muted small">
      The distances to its neighbours are updated, and the group’s location if this is the first balise.
    </p>
  {/if}
</Dialog>

<style>
  label.row {
    min-height: var(--control);
    padding-right: 12px;
  }

  fieldset {
    gap: 0;
    margin: 0;
    padding: 4px 10px 6px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
  }

  legend {
    font-weight: 600;
  }

  [role='status']:empty {
    display: none;
  }
</style>
