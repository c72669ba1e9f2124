<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { counted } from '../../railml/catalogue/display.ts';
  import type { Status } from '../../service/api/types.ts';
  import SchemaTag from '../schema/SchemaTag.svelte';
  import UnfinishedDialog from '../site/unfinished/UnfinishedDialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { unfinished } from '../state/unfinished.svelte.ts';

  const { status }: { status: Status } = $props();
  const { length: unfinishedCount } = $derived(unfinished.all);
  const forReport = $derived(
    [
      status.records > 0 && counted(status.records, 'site record'),
      status.telegrams > 0 && counted(status.telegrams, 'telegram'),
    ]
      .filter(Boolean)
      .join(' and '),
  );
</script>

{#snippet trouble(label: string, cause: string)}
  <button class="tag warning" title={cause} onclick={() => messages.say(cause, 'warning')}>{label}</button>
{/snippet}

<footer class="row small muted">
  {#if status.obstacle}
    {@render trouble('Read-only', status.obstacle)}
  {:else if unfinishedCount > 0}
    <button
      class="tag warning"
      title="Kept in the workspace, but not yet a record or a change"
      onclick={() => app.show(UnfinishedDialog, {})}
    >
      {unfinishedCount} unfinished
    </button>
  {:else}
    <span class="row saved">
      {#if app.saving > 0}Saving…{:else}<Check />Saved{/if}
    </span>
  {/if}
  {#if status.backupFailure}{@render trouble('No backup', status.backupFailure)}{/if}
  {#if unfinished.failure && !status.obstacle}{@render trouble('Typing not kept', unfinished.failure)}{/if}
  <span class="grow clip">
    {#if status.unexported > 0}{counted(status.unexported, 'change')} not yet exported{:else if status.changes > 0}All
      changes exported{:else}No changes{/if}
    {forReport && `· ${forReport} for the report`}
  </span>
  {#if status.schema}<SchemaTag schema={status.schema} />{/if}
  {#if !status.obstacle}<span class="clip">Editing as {app.settings.userName}</span>{/if}
</footer>

<style>
  footer {
    flex: none;
    gap: 14px;
    min-height: 28px;
    padding: 0 14px;
    border-top: 1px solid var(--line);
    background: var(--panel);
  }

  .saved {
    gap: 4px;
    width: 58px;
    color: var(--good);
    font-weight: 600;
  }
</style>
