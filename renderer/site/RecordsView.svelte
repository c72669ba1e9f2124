<script lang="ts">
  import type { Status } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { km } from '../ui/mileage.ts';
  import Loaded from '../ui/Loaded.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import RecordCard from './RecordCard.svelte';

  const { status }: { status: Status } = $props();

  const PAGE = 50;
  let limit = $state(PAGE);
  const resource = new Resource(() => call('records', { limit }));
</script>

<div class="view-bar">
  <h1>Site records</h1>
  <span class="muted grow">Newest first. The tables can be filtered by what is inspected.</span>
</div>
<Loaded {resource}>
  {#snippet children(records)}
    {#if records.length === 0}
      <Placeholder title="No site records yet" text="Walk a track, or select an asset and open its Site tab.">
        <button class="button" onclick={() => navigation.go('walk')}>Walk a track</button>
      </Placeholder>
    {:else}
      <div id="list" class="scroll" tabindex="-1">
        <ul>
          {#each records as record (record.id)}
            {@const { asset, label, removedBy } = record}
            <li>
              <div class="subject">
                {#if asset}<button class="link" onclick={() => navigation.open(asset)}>
                    {label}
                  </button>{:else}{label}{/if}
                <p class="muted small numeric">
                  {km({ mileage: asset?.mileage ?? record.design.mileage, line: asset?.line })}
                </p>
                {#if removedBy}<span class="tag warning">
                    removed {removedBy === 'office' ? 'by the office' : 'on site'}
                  </span>{/if}
              </div>
              <RecordCard {record} />
            </li>
          {/each}
        </ul>
        {#if status.records > limit}<button class="button more" onclick={() => (limit += 4 * PAGE)}>
            Show more
          </button>{/if}
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  li {
    display: flex;
    gap: 12px;
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
  }
  .subject {
    flex: none;
    width: 150px;
    overflow-wrap: anywhere;
  }
</style>
