<script lang="ts">
  import type { Status } from '../../../service/api/types.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { Resource } from '../../state/resource.svelte.ts';
  import Loaded from '../../ui/Loaded.svelte';
  import Placeholder from '../../ui/Placeholder.svelte';
  import SubjectRow from '../SubjectRow.svelte';
  import RecordCard from './RecordCard.svelte';

  const { status }: { status: Status } = $props();

  const PAGE = 50;
  let limit = $state(PAGE);
  const resource = new Resource(() => call('records', { limit }));
</script>

<div class="view-bar">
  <h1>Site records</h1>
  <span class="muted grow clip">Newest first. The tables can be filtered by what is inspected.</span>
</div>
<Loaded {resource}>
  {#snippet children(records)}
    {#if records.length === 0}
      <Placeholder title="No site records yet" text="Go on a walk, or select an asset and open its Site tab.">
        <button class="button" onclick={() => navigation.go('walk')}>Plan a walk</button>
      </Placeholder>
    {:else}
      <div id="list" class="scroll" tabindex="-1">
        <ul>
          {#each records as record (record.id)}
            <SubjectRow subject={record}><RecordCard {record} /></SubjectRow>
          {/each}
        </ul>
        {#if status.records > limit}<button class="button more" onclick={() => (limit += 4 * PAGE)}>
            Show more
          </button>{/if}
      </div>
    {/if}
  {/snippet}
</Loaded>
