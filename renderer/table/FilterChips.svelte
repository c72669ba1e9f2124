<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { navigation } from '../state/navigation.svelte.ts';
  import { describeFilter } from './filters.ts';

  const filters = $derived(navigation.tables[navigation.kind].filters);
</script>

{#each filters as filter, index (filter)}
  {@const words = describeFilter(filter, navigation.fields)}
  <button class="row" aria-label="Remove the filter {words}" onclick={() => filters.splice(index, 1)}>
    <span class="clip">{words}</span><X />
  </button>
{/each}

<style>
  button {
    gap: 4px;
    max-width: 320px;
    height: 28px;
    padding: 0 6px 0 10px;
    border-radius: 14px;
    background: var(--selected);
    font-size: 12.5px;
    font-weight: 500;
  }
</style>
