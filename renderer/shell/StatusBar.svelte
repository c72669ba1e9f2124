<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { Status } from '../../service/api/types.ts';
  import { counted } from '../../railml/catalogue/display.ts';
  import { forms } from '../form/form.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';

  const { status }: { status: Status } = $props();
  const refused = $derived(forms.refused());
</script>

{#snippet trouble(label: string, cause: string)}
  <button class="tag warning" title={cause} onclick={() => messages.say(cause, 'warning')}>{label}</button>
{/snippet}

<footer class="row small muted">
  {#if status.obstacle}
    {@render trouble('Read-only', status.obstacle)}
  {:else}
    <span class="row saved">
      {#if app.saving > 0}Saving…{:else}<Check />Saved{/if}
    </span>
  {/if}
  {#if status.backupFailure}{@render trouble('No backup', status.backupFailure)}{/if}
  {#if refused[0]}
    {@const first = refused[0]}
    <button class="tag error" onclick={() => navigation.open(first.asset, first.field)}>
      {counted(refused.length, 'typed value')} not accepted
    </button>
  {/if}
  <span class="grow clip">
    {#if status.unexported > 0}{counted(status.unexported, 'change')} not yet exported{:else if status.changes > 0}All
      changes exported{:else}No changes{/if}
    {status.records > 0 ? `· ${counted(status.records, 'site record')} for the report` : ''}
  </span>
  {#if !status.obstacle}<span class="clip">Editing as {app.settings.userName}</span>{/if}
</footer>

<style>
  footer {
    flex: none;
    gap: 14px;
    height: 28px;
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
