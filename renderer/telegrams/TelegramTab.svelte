<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { capitalised } from '../../railml/catalogue/display.ts';
  import { ROLE_WORDS, ROLES } from '../../railml/catalogue/telegrams.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import CheckDialog from './CheckDialog.svelte';
  import Content from './Content.svelte';
  import TelegramCard from './TelegramCard.svelte';

  const { detail }: { detail: Detail } = $props();
  const { key } = $derived(detail);
  const isGroup = $derived(detail.kind === 'balise-groups');
  const resource = new Resource(() => call('telegramsOf', { key }));
</script>

<p class="row wrap part" data-telegrams-of={key}>
  {#each ROLES as role (role)}
    <button class="button" onclick={() => app.show(CheckDialog, { of: key, role })}>
      <Plus />{ROLE_WORDS[role]}…
    </button>
  {/each}
</p>
<Loaded {resource}>
  {#snippet children(found)}
    {#each found?.slots ?? [] as { balise, label, position, telegrams }, index (index)}
      {#if isGroup || !balise}
        <h3 class="row">
          {#if balise}<button class="link" onclick={() => navigation.open(balise)}>{label}</button>
            {#if position !== null}<span class="muted small">position {position}</span>{/if}
          {:else}{capitalised(label)}{/if}
        </h3>
      {/if}
      {#each telegrams as telegram, at (telegram.id)}
        {@const isRepeat = telegrams.slice(0, at).some(({ words }) => words.userBits === telegram.words.userBits)}
        <div class="part"><TelegramCard {telegram} isFolded={(found?.slots.length ?? 0) > 1 || isRepeat} /></div>
      {:else}
        <p class="muted part">Not yet checked.{isGroup ? '' : ' Add its telegram above, or drop its file here.'}</p>
      {/each}
    {/each}
    {#if found?.stated}
      <h3 class="heading">In the railML</h3>
      <div class="card part">
        {#if found.stated.words}<Content words={found.stated.words} />
        {:else}<p class="note warning">It cannot be read. {found.stated.refusal}</p>{/if}
      </div>
    {/if}
    {#if found?.earlier.length}<h3 class="heading">No longer counting</h3>{/if}
    {#each found?.earlier ?? [] as telegram (telegram.id)}
      <div class="part"><TelegramCard {telegram} isFolded /></div>
    {/each}
  {/snippet}
</Loaded>

<style>
  .part {
    padding: 10px 14px;
    border-bottom: 1px solid var(--line);
  }
  h3 {
    padding: 8px 14px 0;
    overflow-wrap: anywhere;
  }
  h3.row {
    margin-bottom: -6px;
    font-size: 14px;
  }
  h3 .small {
    flex: none;
    font-weight: 400;
  }
  .link {
    min-height: 24px;
    font-weight: inherit;
  }
</style>
