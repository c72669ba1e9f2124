<script lang="ts">
  import type { DescribedChange, Status } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { when } from '../ui/format.ts';
  import { km } from '../ui/mileage.ts';
  import Loaded from '../ui/Loaded.svelte';
  import Placeholder from '../ui/Placeholder.svelte';

  const { status }: { status: Status } = $props();
  const PAGE = 200;
  let limit = $state(PAGE);
  const resource = new Resource(() => call('changes', { limit }));

  function revert({ asset, field, node }: DescribedChange): void {
    if (asset && field) void app.attempt(() => app.edit(() => call('revert', { key: asset.key, field })));
    else void app.attempt(() => app.edit(() => call('restore', { key: node })));
  }
</script>

<div class="view-bar">
  <h1>Changes</h1>
  <span class="muted grow">How the export will differ from {status.source.name}</span>
</div>

<Loaded {resource}>
  {#snippet children(changes)}
    {#if changes.length === 0}
      <Placeholder title="No changes" text="An export now would be the imported file, byte for byte." />
    {:else}
      <div id="list" class="scroll" tabindex="-1">
        <table class="plain">
          <thead>
            <tr>
              <th>Asset</th><th>What</th><th>Before</th><th>After</th><th>By</th><th>
                <span class="visually-hidden">Action</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {#each changes as change (`${change.node} ${change.field}`)}
              {@const { asset, field } = change}
              <tr class={{ selected: asset?.key === navigation.selected }}>
                <td>
                  {#if asset}<button class="link" onclick={() => navigation.open(asset, field)}>
                      {change.label}
                    </button>{:else}{change.label}{/if}
                  <p class="muted small numeric">{km(change)}</p>
                </td>
                <td>{change.what}</td>
                {#if field}<td class="muted">{change.beforeText || 'not stated'}</td><td class="after">
                    {change.afterText || 'not stated'}
                  </td>
                {:else}<td class="muted small" colspan="2">{change.beforeText || change.afterText}</td>{/if}
                <td class="muted small">{change.who}<br />{when(change.at)}</td>
                <td>
                  {#if change.change !== 'added'}<button
                      class="button quiet"
                      aria-label="Revert {change.what} of {change.label}"
                      onclick={() => revert(change)}
                    >
                      Revert
                    </button>{/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
        {#if status.changes > limit}<button class="button more" onclick={() => (limit += 5 * PAGE)}>
            Show more of the {status.changes.toLocaleString('en-GB')} changes
          </button>{/if}
      </div>
    {/if}
  {/snippet}
</Loaded>

<style>
  .selected {
    background: var(--selected);
  }

  .after {
    color: var(--edited);
    font-weight: 600;
  }
</style>
