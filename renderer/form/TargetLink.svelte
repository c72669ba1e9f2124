<script lang="ts">
  import type { Target } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { nameOf, whereaboutsOf } from '../ui/format.ts';

  /** `target` is unset for an id that nothing has. */
  const { id, target }: { id: string; target: Target | undefined } = $props();
</script>

{#if target?.asset}
  {@const asset = target.asset}
  <button class="link" title={whereaboutsOf(target) || id} onclick={() => navigation.open(asset)}>
    {nameOf(target)}
  </button>
{:else}<span title={id}>{target?.label ?? id}</span>{/if}

<style>
  button {
    min-height: 24px;
    margin-block: -2px;
    text-align: left;
  }
</style>
