<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { FindingFilter, ProblemGroup } from '../../electron/service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';
  import ProblemItem from './ProblemItem.svelte';

  const { group, filter }: { group: ProblemGroup; filter: FindingFilter } = $props();
  /** Longer lists start closed, so that one flood does not bury the other rules. */
  const FEW = 8;
  let chosen: boolean | undefined = $state();
  let limit = $state(50);
  const open = $derived(chosen ?? (group.count <= FEW || (group.fresh > 0 && group.fresh <= FEW)));
  const resource = new Resource(async () =>
    open ? call('problems', { ...filter, rule: group.rule, severities: [group.severity], limit }) : [],
  );
</script>

<section>
  <h2>
    <button class="row" aria-expanded={open} onclick={() => (chosen = !open)}>
      <SeverityIcon severity={group.severity} />
      <span class="title">{group.title}</span>
      <span class="tag {group.severity}">{group.count.toLocaleString('en-GB')}</span>
      {#if group.fresh > 0}<span class="tag edited">{group.fresh} new</span>{/if}
      <span class="source muted small grow clip" title={group.source}>{group.source}</span>
      {#if open}<ChevronDown />{:else}<ChevronRight />{/if}
    </button>
  </h2>
  {#if open}
    <Loaded {resource}>
      {#snippet children(problems)}
        <ul>
          {#each problems as problem (`${problem.node} ${problem.mark}`)}<ProblemItem {problem} />{/each}
        </ul>
        {#if group.count > limit}<button class="button more" onclick={() => (limit += 200)}>Show more</button>{/if}
      {/snippet}
    </Loaded>
  {/if}
</section>

<style>
  h2 {
    position: sticky;
    top: 0;
    font: inherit;
  }

  h2 button {
    width: 100%;
    height: 38px;
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
    outline-offset: -2px;
  }

  .title {
    font-weight: 600;
  }

  .source {
    text-align: right;
  }

  .more {
    margin: 8px 38px;
  }
</style>
