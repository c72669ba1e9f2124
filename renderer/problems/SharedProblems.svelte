<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import type { Kind } from '../../railml/catalogue/kinds/index.ts';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  /** Names once what many rows or symbols have in common, in place of a mark on each. */
  const { kinds, compact = false }: { kinds: Kind[]; compact?: boolean } = $props();
  const shared = new Resource(() => call('sharedProblems', { kinds }));
  const [first, ...others] = $derived(shared.value ?? []);
</script>

{#if first}
  {@const more = others.length > 0 ? ` (and ${counted(others.length, 'more shared problem')})` : ''}
  <button
    class={['row shared', compact ? 'button quiet' : 'strip']}
    title={first.cause + more}
    onclick={() => navigation.showProblem(first)}
  >
    <SeverityIcon severity={first.severity} />
    {#if compact}
      {counted(others.length + 1, 'shared problem')}
    {:else}
      <span class="clip">{first.cause}</span>
      <span class="link">It affects {first.assets.toLocaleString('en-GB')} of these{more}</span>
    {/if}
  </button>
{/if}

<style>
  .shared {
    flex: none;
  }

  .strip {
    min-height: 30px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
    outline-offset: -2px;
    font-size: 13px;
  }

  .link {
    flex: none;
  }
</style>
