<script lang="ts">
  import type { Problem } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { resolve } from './resolve.ts';

  const { problem }: { problem: Problem } = $props();
  const { node, rule, mark } = $derived(problem);
</script>

{#each ['fix', 'otherFix'] as const as choice (choice)}
  {@const fix = problem[choice]}
  {#if fix}
    <button class="button" onclick={() => resolve(() => call('fix', { node, rule, mark, choice }))}>{fix.label}</button>
  {/if}
{/each}
