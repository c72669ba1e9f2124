<script lang="ts">
  import type { Problem } from '../../electron/service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { km } from '../ui/format.ts';
  import SeverityIcon from '../ui/SeverityIcon.svelte';
  import AcceptDialog from './AcceptDialog.svelte';

  /** In an asset's own details, the item shows its severity in place of the asset. */
  const { problem, inDetails = false }: { problem: Problem; inDetails?: boolean } = $props();
  const { asset, accepted, fix, node, rule, mark } = $derived(problem);

  async function resolve(work: () => Promise<{ label: string }>): Promise<void> {
    const done = await app.attempt(() => app.edit(work));
    if (done) messages.say(done.label);
    // The button is gone with its problem, and the keyboard needs somewhere to be.
    document.getElementById('list')?.focus();
  }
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
      <p class="muted small numeric">{km(asset?.mileage ?? null)}</p>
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
    {#if fix && !accepted}<button class="button" onclick={() => resolve(() => call('fix', { node, rule, mark }))}>
        {fix.label}
      </button>{/if}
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
    gap: 2px;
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
    flex-wrap: wrap;
    grid-column: 2;
  }

  .inDetails .quiet {
    color: var(--accent);
  }

  .inDetails .quiet:first-child {
    margin-left: -9px;
  }
</style>
