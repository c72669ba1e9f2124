<script lang="ts">
  import { untrack } from 'svelte';
  import type { PageApi, ResultOf } from '../../../service/api/types.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { exportAs } from '../../state/exports.ts';
  import { unfinished } from '../../state/unfinished.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import { mileageInField, notationOf, typedMileage, unitOf } from '../../ui/mileage.ts';
  import UnfinishedList from '../unfinished/UnfinishedList.svelte';

  const { format, job, otherwise }: { format: 'pdf' | 'html' } & ResultOf<PageApi['job']> = $props();

  const notation = notationOf();
  const unit = unitOf(notation) || 'mileage';
  const typed = $state(
    untrack(() => ({ ...job, from: mileageInField(job.from, notation), to: mileageInField(job.to, notation) })),
  );

  /** A read-only workspace cannot keep the job, and can be reported on all the same. */
  async function keep(): Promise<typeof job> {
    const stated = { ...typed, from: typedMileage(typed.from, notation), to: typedMileage(typed.to, notation) };
    if (!app.status?.obstacle) await call('keepJob', stated);
    return stated;
  }
</script>

{#snippet field(key: keyof typeof typed, label: string, placeholder: string = '')}
  <label class="labelled">
    <span>{label}</span>
    <input maxlength="200" {placeholder} bind:value={typed[key]} onchange={() => keep().catch(() => undefined)} />
  </label>
{/snippet}

<Dialog
  title="Hand-over report"
  width={680}
  confirm={{ label: `Export as ${format.toUpperCase()}`, run: async () => exportAs({ format, job: await keep() }) }}
>
  <div class="row">{@render field('reference', 'Job reference')}{@render field('crew', 'Crew', otherwise.crew)}</div>
  <div class="row">
    {@render field('line', 'Line', otherwise.line)}{@render field('dates', 'Dates', otherwise.dates)}
  </div>
  <div class="row">{@render field('from', `From ${unit}`)}{@render field('to', `To ${unit}`)}</div>
  <p class="muted small">
    What you leave empty is taken from the records and changes.
    {#if otherwise.stretch}Those are at {otherwise.stretch}.{/if}
  </p>
  {#if unfinished.all.length > 0}
    <h3 class="heading">Unfinished: the report names these, and does not count them</h3>
    <UnfinishedList />
  {/if}
</Dialog>
