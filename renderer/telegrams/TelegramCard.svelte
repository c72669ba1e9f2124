<script lang="ts">
  import { ROLE_WORDS } from '../../railml/catalogue/telegrams.ts';
  import type { DescribedTelegram } from '../../service/api/types.ts';
  import { perform } from '../actions/run.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { when } from '../ui/format.ts';
  import Findings from './Findings.svelte';
  import VerdictTag from './VerdictTag.svelte';

  const { telegram, isFolded = false }: { telegram: DescribedTelegram; isFolded?: boolean } = $props();
  const { id, verdict } = $derived(telegram);

  async function strikeOut(event: MouseEvent & { currentTarget: HTMLElement }): Promise<void> {
    // The card goes elsewhere, and the keyboard needs somewhere to be.
    event.currentTarget.closest<HTMLElement>('.scroll')?.focus();
    await app.attempt(() => perform(() => call('withdrawTelegram', { id })));
  }
</script>

<article class="card">
  <header class="row">
    <strong>{ROLE_WORDS[telegram.role]}</strong>
    {#if verdict}<VerdictTag {verdict} />{/if}
    <span class="grow"></span>
    {#if telegram.isWithdrawn}<span class="tag">struck out</span>
    {:else}<button class="link small" title="For a telegram that was kept by mistake" onclick={strikeOut}>
        Strike out
      </button>{/if}
  </header>
  <p class="muted small">{telegram.source || 'Pasted'} · {telegram.who} · {when(telegram.at)}</p>
  <Findings {telegram} {isFolded} />
</article>

<style>
  button {
    flex: none;
    min-height: 24px;
  }
</style>
