<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { FindingFilter, ProblemEntry } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import AcceptDialog from './AcceptDialog.svelte';
  import ProblemItem from './ProblemItem.svelte';

  /** One cause that several findings share. It opens to what it affects. */
  const { entry, filter }: { entry: ProblemEntry; filter: FindingFilter } = $props();
  let chosen: boolean | undefined = $state();
  let limit = $state(50);
  const isSought = $derived(entry.cause === navigation.soughtProblem?.cause);
  const open = $derived(chosen ?? (isSought || (entry.isNew && entry.count <= 4)));
  const affected = new Resource(async () =>
    open ? call('problems', { ...filter, cause: entry.cause ?? '', limit }) : [],
  );
</script>

<li {@attach (element) => void (isSought && element.scrollIntoView({ block: 'nearest' }))}>
  <div class="row head">
    <button class="row grow" aria-expanded={open} onclick={() => (chosen = !open)}>
      {#if open}<ChevronDown />{:else}<ChevronRight />{/if}
      <span class="grow">
        {entry.cause}
        {#if entry.isNew}<span class="tag edited">new</span>{/if}
      </span>
      <span class="tag">affects {entry.nodes.toLocaleString('en-GB')}</span>
    </button>
    {#if entry.severity === 'warning' && !entry.accepted}
      <button class="button quiet" onclick={() => app.show(AcceptDialog, { problem: entry, affects: entry.nodes })}>
        Accept all…
      </button>
    {/if}
  </div>
  {#if open}
    <ul>
      {#each affected.value ?? [] as problem (`${problem.node} ${problem.mark}`)}<ProblemItem {problem} />{/each}
    </ul>
    {#if entry.count > limit}<button class="button more" onclick={() => (limit += 200)}>Show more</button>{/if}
  {/if}
</li>

<style>
  .head {
    gap: 2px;
    padding-right: 10px;
    border-bottom: 1px solid var(--line);
  }

  .head > button:first-child {
    min-height: 44px;
    padding: 6px 4px 6px 14px;
    outline-offset: -2px;
    text-align: left;
    overflow-wrap: anywhere;
  }

  .head :global(svg) {
    flex: none;
  }

  ul {
    margin-left: 21px;
    border-left: 2px solid var(--line);
  }

  .more {
    margin: 8px 60px;
  }
</style>
