<script lang="ts">
  import {
    deviationText,
    equipmentText,
    MEASURE_WORDS,
    measureText,
    recordHeading,
    replacementText,
    SEVERITY_WORDS,
  } from '../../../railml/catalogue/site.ts';
  import type { DescribedRecord } from '../../../service/api/types.ts';
  import { perform } from '../../actions/run.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { when } from '../../ui/format.ts';
  import { notationOf } from '../../ui/mileage.ts';
  import PhotoStrip from '../photos/PhotoStrip.svelte';
  import ResultIcon from '../ResultIcon.svelte';

  const { record }: { record: DescribedRecord } = $props();
  const { id, result, isWithdrawn, label } = $derived(record);
  const equipment = $derived(record.replaced ? replacementText(record.replaced, record) : equipmentText(record));
  const notation = $derived(notationOf(record.asset?.line));
  let holder: HTMLElement;

  async function act(work: Parameters<typeof perform>[0]): Promise<void> {
    // The button goes with its work done, and the keyboard needs somewhere to be.
    holder.focus();
    await app.attempt(() => perform(work));
  }
</script>

<article bind:this={holder} class={['grow card', { isWithdrawn }]} tabindex="-1">
  <header class="row">
    <span aria-hidden="true"><ResultIcon {result} /></span><strong>{recordHeading(record)}</strong>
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
  {#if record.defect && !isWithdrawn}
    {@const { severity, closed } = record.defect}
    <p class={closed ? 'note good words' : 'muted small'}>
      {closed
        ? `Closed by ${closed.who} on ${when(closed.at)}: ${closed.how}`
        : `${SEVERITY_WORDS[severity]}, and still open`}
    </p>
  {/if}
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
  <PhotoStrip photos={record.photos} {label} />
</article>

<style>
  article {
    outline: none;
  }
  header button {
    min-height: 24px;
  }
  .isWithdrawn :is(p, strong) {
    text-decoration: line-through;
  }
  .measure {
    padding: 5px 8px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
</style>
