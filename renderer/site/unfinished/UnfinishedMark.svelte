<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/circle-ellipsis';
  import { unfinished } from '../../state/unfinished.svelte.ts';

  const { key }: { key: number } = $props();
</script>

{#if unfinished.isOn(key)}<span role="img" aria-label="Unfinished" title="Unfinished"><Ellipsis /></span>{/if}

<style>
  span {
    display: flex;
    flex: none;
    color: var(--warning);
  }
</style>
