<script lang="ts">
  import type { FindingFilter, Status } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import RuleGroup from './RuleGroup.svelte';

  const { status }: { status: Status } = $props();
  const SHOWN: Record<string, FindingFilter> = {
    'All open': { accepted: false },
    Errors: { accepted: false, severities: ['error'] },
    Warnings: { accepted: false, severities: ['warning'] },
    Notes: { accepted: false, severities: ['info'] },
    Accepted: { accepted: true },
  };
  let shown = $state('All open');
  let search = $state('');
  const filter: FindingFilter = $derived({ ...SHOWN[shown], origin: navigation.problemOrigin, search });
  const isFiltered = $derived(shown !== 'All open' || navigation.problemOrigin !== 'any' || search !== '');
  const resource = new Resource(() => call('problemGroups', filter));
  const orphaned = new Resource(async () => (shown === 'Accepted' ? call('orphanedWarnings', {}) : []));
</script>

<div class="view-bar">
  <h1>Problems</h1>
  <span class="muted grow clip" role="status">{status.checking ? 'Still checking…' : ''}</span>
  <span>
    <input type="search" aria-label="Filter problems" placeholder="Filter" maxlength="200" bind:value={search} />
  </span>
  <span>
    <select aria-label="Severity" bind:value={shown}>
      {#each Object.keys(SHOWN) as name (name)}<option>{name}</option>{/each}
    </select>
  </span>
  <span>
    <select aria-label="Origin" bind:value={navigation.problemOrigin}>
      <option value="any">From any time</option>
      <option value="new">Made since the import</option>
      <option value="imported">Came with the file</option>
    </select>
  </span>
</div>

<div id="list" class="scroll" tabindex="-1">
  <Loaded {resource}>
    {#snippet children(groups)}
      {#each groups as group (`${group.rule} ${group.severity}`)}
        <RuleGroup {group} {filter} />
      {:else}
        <Placeholder
          title={status.checking ? 'Nothing found so far' : isFiltered ? 'No such problems' : 'No problems found'}
          text="The checks support your judgement. They are no safety approval."
        />
      {/each}
    {/snippet}
  </Loaded>
  {#each orphaned.value ?? [] as { label, title, accepted }, index (index)}
    <p>
      <strong>{label}</strong> <span class="tag warning">removed by the office</span>
      {title}. <span class="muted">Accepted by {accepted.who}: {accepted.reason}</span>
    </p>
  {/each}
</div>

<style>
  p {
    padding: 8px 14px;
    border-top: 1px solid var(--line);
  }

  #list {
    display: flex;
    flex-direction: column;
    outline: none;
  }
</style>
