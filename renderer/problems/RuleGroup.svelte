<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { FindingFilter, ProblemGroup } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import SeverityIcon from '../ui/SeverityIcon.svelte';
  import CauseItem from './CauseItem.svelte';
  import ProblemItem from './ProblemItem.svelte';

  const { group, filter }: { group: ProblemGroup; filter: FindingFilter } = $props();
  /** Longer lists start closed, so that one flood does not bury the other rules. */
  const FEW = 12;
  let chosen: boolean | undefined = $state();
  let limit = $state(50);
  const open = $derived(
    chosen ??
      (group.problems <= FEW ||
        (group.fresh > 0 && group.fresh <= FEW) ||
        group.rule === navigation.soughtProblem?.rule),
  );
  const own: FindingFilter = $derived({ ...filter, rule: group.rule, severities: [group.severity] });
  const resource = new Resource(async () => (open ? call('problemEntries', { ...own, limit }) : []));
</script>

<section>
  <h2>
    <button class="row" aria-expanded={open} onclick={() => (chosen = !open)}>
      <SeverityIcon severity={group.severity} />
      <span class="title">{group.title}</span>
      <span class="tag">{group.problems.toLocaleString('en-GB')}</span>
      {#if group.fresh > 0}<span class="tag edited">{group.fresh} new</span>{/if}
      <span class="source muted small grow clip" title={group.source}>{group.source}</span>
      {#if open}<ChevronDown />{:else}<ChevronRight />{/if}
    </button>
  </h2>
  {#if open}
    <Loaded {resource}>
      {#snippet children(problems)}
        <ul>
          {#each problems as entry (entry.cause ?? `${entry.node} ${entry.mark}`)}
            {#if entry.count > 1}<CauseItem {entry} filter={own} />{:else}<ProblemItem problem={entry} />{/if}
          {/each}
        </ul>
        {#if group.problems > limit}<button class="button more" onclick={() => (limit += 200)}>Show more</button>{/if}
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
