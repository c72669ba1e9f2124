<script lang="ts">
  import type { Problem } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { km } from '../ui/mileage.ts';
  import SeverityIcon from '../ui/SeverityIcon.svelte';
  import AcceptDialog from './AcceptDialog.svelte';
  import FixButtons from './FixButtons.svelte';
  import { resolve } from './resolve.ts';

  /** In an asset's own details, the item shows its severity in place of the asset. */
  const { problem, inDetails = false }: { problem: Problem; inDetails?: boolean } = $props();
  const { asset, accepted, node, rule, mark } = $derived(problem);
</script>

<li class={{ inDetails, selected: !inDetails && asset?.key === navigation.selected }}>
  {#if inDetails}
    <SeverityIcon severity={accepted ? 'info' : problem.severity} />
  {:else}
    <div class="subject">
      {#if asset}<button class="link clip" onclick={() => navigation.open(asset, problem.field ?? '')}>
          {problem.label}
        </button>
      {:else}<p class="clip" title={problem.label}>{problem.label}</p>{/if}
      <p class="muted small numeric">{km(asset)}</p>
    </div>
  {/if}
  <div class="words grow">
    <p title={problem.source}>
      {problem.message}
      {#if problem.isNew}<span class="tag edited">new</span>{/if}
    </p>
    {#if accepted}<p class="muted small">Accepted by {accepted.who}: {accepted.reason}</p>{/if}
  </div>
  <div class="row actions">
    {#if !accepted}<FixButtons {problem} />{/if}
    {#if accepted}
      <button class="button quiet" onclick={() => resolve(() => call('accept', { node, rule, mark, reason: null }))}>
        Reopen
      </button>
    {:else if problem.severity === 'warning'}
      <button class="button quiet" onclick={() => app.show(AcceptDialog, { problem })}>Accept…</button>
    {/if}
    {#if inDetails && asset && problem.field}<button
        class="button quiet"
        onclick={() => navigation.open(asset, problem.field)}
      >
        Go to field
      </button>{/if}
  </div>
</li>

<style>
  li {
    display: flex;
    gap: 2px 12px;
    align-items: center;
    padding: 6px 10px 6px 38px;
    border-bottom: 1px solid var(--line);
    overflow-wrap: anywhere;
  }

  .selected {
    background: var(--selected);
  }

  .subject {
    display: grid;
    flex: none;
    width: 130px;
  }

  .actions {
    flex-wrap: wrap;
    gap: 4px;
    justify-content: end;
    max-width: 50%;
  }

  .inDetails {
    display: grid;
    grid-template-columns: 16px minmax(0, 1fr);
    column-gap: 8px;
    align-items: baseline;
    padding: 8px 14px 6px;
    background: var(--surface);
    font-size: 13px;
    --control: 26px;
  }

  .inDetails > :global(span) {
    align-self: start;
    margin-top: 1px;
  }

  .inDetails .actions {
    grid-column: 2;
    justify-content: start;
    max-width: none;
  }

  .inDetails .quiet {
    color: var(--accent);
  }

  .inDetails .quiet:first-child {
    margin-left: -9px;
  }
</style>
