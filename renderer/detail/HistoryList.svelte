<script lang="ts">
  import type { Detail } from '../../service/api/types.ts';
  import { displayValue } from '../../railml/catalogue/display.ts';
  import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
  import type { Version } from '../../railml/version.ts';
  import { namesOf, when } from '../ui/format.ts';
  import { notationOf } from '../ui/mileage.ts';
  import Placeholder from '../ui/Placeholder.svelte';

  const { detail, version }: { detail: Detail; version: Version } = $props();
  const fields = $derived(fieldsOfAsset(version, detail.kind, detail.tag));
  const notation = $derived(notationOf(detail.values['line']));
  const names = $derived(namesOf(detail.targets));
</script>

{#each detail.history as step (step.seq)}
  <article>
    <h3>{step.label}</h3>
    <p class="muted small">{[step.who, when(step.at)].filter(Boolean).join(' · ')}</p>
    {#each step.differences as { field: key, before, after } (key)}
      {@const field = fields.find((each) => each.key === key)}
      {#if field}
        <p>
          <span class="muted">{field.label}:</span>
          {displayValue(field, before, names, notation) || 'not stated'} → {displayValue(
            field,
            after,
            names,
            notation,
          ) || 'not stated'}
        </p>
      {/if}
    {/each}
  </article>
{:else}
  <Placeholder title="Not edited" text="This asset is as the file had it." />
{/each}

<style>
  article {
    display: grid;
    gap: 2px;
    padding: 10px 14px;
    border-bottom: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  h3 {
    font-size: inherit;
    font-weight: 600;
  }
</style>
