<script lang="ts">
  import { DECLARED, KINDS } from '../../../railml/catalogue/kinds/index.ts';
  import { SEVERITY_WORDS } from '../../../railml/catalogue/site.ts';
  import { folded } from '../../../railml/catalogue/sorting.ts';
  import type { DescribedDefect } from '../../../service/api/types.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { Resource } from '../../state/resource.svelte.ts';
  import Loaded from '../../ui/Loaded.svelte';
  import { km } from '../../ui/mileage.ts';
  import Placeholder from '../../ui/Placeholder.svelte';
  import SubjectRow from '../SubjectRow.svelte';
  import DefectCard from './DefectCard.svelte';

  const PAGE = 50;
  const STATUSES: Record<string, (defect: DescribedDefect) => boolean> = {
    Open: ({ closed }) => !closed,
    'Needs a look': ({ contradictedBy }) => contradictedBy !== null,
    Closed: ({ closed }) => closed !== null,
    'Open and closed': () => true,
  };

  const resource = new Resource(() => call('defects', { which: 'all' }));
  let status = $state('Open');
  let severity = $state('');
  let kind = $state('');
  let search = $state('');
  let limit = $state(PAGE);

  const all = $derived(resource.value ?? []);
  const kinds = $derived(KINDS.filter((each) => all.some((defect) => defect.kind === each)));
  const shown = $derived(all.filter(isWanted));

  function isWanted(defect: DescribedDefect): boolean {
    const { id, label, group, track, place, note, who, result, closed } = defect;
    const text = folded([id, label, group, track, km(place), note, who, result, closed?.how].join(' '));
    return (
      Boolean(STATUSES[status]?.(defect)) &&
      ['', defect.severity].includes(severity) &&
      ['', defect.kind].includes(kind) &&
      folded(search)
        .split(/\s+/)
        .every((word) => text.includes(word))
    );
  }
</script>

<div class="view-bar">
  <h1>Defects</h1>
  <span class="muted numeric grow count" role="status">{resource.value && `${shown.length} of ${all.length}`}</span>
  <input
    class="filter"
    type="search"
    aria-label="Filter defects"
    placeholder="Filter"
    maxlength="200"
    bind:value={search}
  />
  <select aria-label="Status" bind:value={status}>
    {#each Object.keys(STATUSES) as name (name)}<option>{name}</option>{/each}
  </select>
  <select aria-label="Of severity" bind:value={severity}>
    <option value="">Any severity</option>
    {#each Object.entries(SEVERITY_WORDS) as [value, words] (value)}<option {value}>{words}</option>{/each}
  </select>
  <select aria-label="Kind" bind:value={kind}>
    <option value="">Any kind</option>
    {#each kinds as value (value)}<option {value}>{DECLARED[value].many}</option>{/each}
  </select>
</div>
<div id="list" class="scroll" tabindex="-1">
  <Loaded {resource}>
    {#if all.length === 0}
      <Placeholder
        title="No defects"
        text="A defect or a missing asset that you record stays here until it is closed."
      />
    {:else if shown.length === 0}
      <Placeholder title={all.every(({ closed }) => closed) ? 'All defects are closed' : 'No such defects'} />
    {:else}
      <ul>
        {#each shown.slice(0, limit) as defect (defect.id)}
          <SubjectRow subject={defect}><DefectCard {defect} /></SubjectRow>
        {/each}
      </ul>
      {#if shown.length > limit}<button class="button more" onclick={() => (limit += 4 * PAGE)}>Show more</button>{/if}
    {/if}
  </Loaded>
</div>

<style>
  #list {
    outline: none;
  }
  .count {
    min-width: max-content;
  }
</style>
