<script lang="ts">
  import { inWords } from '../../railml/catalogue/display.ts';
  import { DECLARED, KINDS } from '../../railml/catalogue/kinds/index.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import KindIcon from '../ui/KindIcon.svelte';
  import Loaded from '../ui/Loaded.svelte';

  const summary = new Resource(() => call('summary', {}));
</script>

<Dialog title={app.status?.source.name ?? ''} width={590} dismiss="Continue">
  <Loaded resource={summary}>
    {#snippet children({ version, encoding, counts, warnings, parts, kept })}
      <p class="muted">
        railML {version} · {encoding.toUpperCase()} · {Math.ceil((app.status?.source.bytes ?? 0) / 1000).toLocaleString(
          'en-GB',
        )} kB
      </p>
      {#each warnings as warning (warning)}<p class="note warning">{warning}</p>{/each}
      {#if KINDS.some((kind) => counts[kind] > 0)}
        <ul class="counts">
          {#each KINDS as kind (kind)}
            <li><KindIcon {kind} /><strong>{counts[kind].toLocaleString('en-GB')}</strong>{DECLARED[kind].many}</li>
          {/each}
        </ul>
      {:else}
        <p class="note">This file has no balises, signals or tracks. It holds: {parts.join(', ') || 'nothing'}.</p>
      {/if}
      {#if Object.keys(kept).length > 0}
        <h3 class="heading">Kept and exported, without a table</h3>
        <ul class="kept">
          {#each Object.entries(kept) as [tag, count] (tag)}
            <li class="row">
              <span class="grow clip" title={tag}>
                {inWords(tag.replace(/I[SL]$/, ''))}{tag.endsWith('IL') ? ' (interlocking)' : ''}
              </span><span class="muted numeric">{count.toLocaleString('en-GB')}</span>
            </li>
          {/each}
        </ul>
      {/if}
    {/snippet}
  </Loaded>
</Dialog>

<style>
  .counts {
    display: grid;
    grid-template-columns: repeat(5, 1fr);
    gap: 8px;
  }

  .counts li {
    display: grid;
    justify-items: center;
    padding: 12px 4px;
    border-radius: 8px;
    background: var(--panel);
    color: var(--muted);
    font-size: 12.5px;
  }

  strong {
    color: var(--text);
    font-size: 20px;
  }

  .kept {
    columns: 2;
    column-gap: 32px;
    font-size: 12.5px;
    line-height: 1.6;
  }
</style>
