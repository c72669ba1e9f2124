<script lang="ts">
  import {
    deviationText,
    equipmentText,
    MEASURE_WORDS,
    measureText,
    RESULT_WORDS,
  } from '../../railml/catalogue/site.ts';
  import type { DescribedRecord } from '../../service/api/types.ts';
  import { perform } from '../actions/run.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { when } from '../ui/format.ts';
  import { notationOf } from '../ui/mileage.ts';
  import Photo from './Photo.svelte';
  import PhotoDialog from './PhotoDialog.svelte';
  import ResultIcon from './ResultIcon.svelte';

  const { record }: { record: DescribedRecord } = $props();
  const { id, result, isWithdrawn, label } = $derived(record);
  const equipment = $derived(equipmentText(record));
  const notation = $derived(notationOf(record.asset?.line));
  let holder: HTMLElement;

  async function act(work: Parameters<typeof perform>[0]): Promise<void> {
    // The button goes with its work done, and the keyboard needs somewhere to be.
    holder.focus();
    await app.attempt(() => perform(work));
  }
</script>

<article bind:this={holder} class={['grow', { isWithdrawn }]} tabindex="-1">
  <header class="row">
    <span aria-hidden="true"><ResultIcon {result} /></span><strong>{RESULT_WORDS[result]}</strong>
    <span class="muted small grow clip">{record.who} · {when(record.at)}</span>
    {#if isWithdrawn}<span class="tag">struck out</span>
    {:else}<button
        class="link small"
        title="For a record that was made by mistake"
        onclick={() => act(() => call('withdrawRecord', { id }))}
      >
        Strike out
      </button>{/if}
  </header>
  {#if record.note}<p class="words">{record.note}</p>{/if}
  {#if equipment}<p class="muted">{equipment}</p>{/if}
  {#each record.deviations as { measure, design, measured, deviation, isBeyondTolerance, isAdopted } (measure)}
    <div class="row measure numeric">
      <p class="grow">
        <span class="muted">{MEASURE_WORDS[measure]}</span><br />
        <strong>{measureText(measure, measured, notation)}</strong>, design {measureText(measure, design, notation)}
        {#if deviation !== null}<span class={['tag', isBeyondTolerance ? 'error' : 'good']}>
            {deviationText(deviation)}{isBeyondTolerance ? ', beyond tolerance' : ''}
          </span>{/if}
      </p>
      {#if isAdopted}<span class="tag edited">adopted</span>
      {:else if record.asset && !record.isFixed && !isWithdrawn && deviation !== 0}
        <button
          class="button"
          aria-label="Adopt the measured {MEASURE_WORDS[measure].toLowerCase()}"
          onclick={() => act(() => call('adopt', { id, measure }))}
        >
          Adopt
        </button>
      {/if}
    </div>
  {/each}
  {#if record.photos.length > 0}
    <div class="row photos">
      {#each record.photos as photo, index (photo)}
        {@const title = `Photo ${index + 1} of ${label}`}
        <button aria-label={title} onclick={() => app.show(PhotoDialog, { id: photo, title })}>
          <Photo id={photo} size="thumbnail" alt={title} />
        </button>
      {/each}
    </div>
  {/if}
</article>

<style>
  article {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
    outline: none;
    overflow-wrap: anywhere;
  }
  header button {
    min-height: 24px;
  }
  .isWithdrawn :is(p, strong) {
    text-decoration: line-through;
  }
  .words {
    white-space: pre-wrap;
  }
  .measure {
    padding: 5px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .photos {
    flex-wrap: wrap;
  }
</style>
