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
      {@const present = KINDS.filter((kind) => counts[kind] > 0)}
      <p class="muted">
        railML {version} · {encoding.toUpperCase()} · {Math.ceil((app.status?.source.bytes ?? 0) / 1000).toLocaleString(
          'en-GB',
        )} kB
      </p>
      {#each warnings as warning (warning)}<p class="note warning">{warning}</p>{/each}
      {#if present.length > 0}
        <ul class="counts">
          {#each present as kind (kind)}
            <li class="row">
              <KindIcon {kind} /><span class="grow">{DECLARED[kind].many}</span><strong class="numeric">
                {counts[kind].toLocaleString('en-GB')}
              </strong>
            </li>
          {/each}
        </ul>
      {:else}
        <p class="note">This file has no tracks or trackside assets. It holds: {parts.join(', ') || 'nothing'}.</p>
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
    grid-template-columns: repeat(3, 1fr);
    gap: 6px;
  }

  .counts li {
    gap: 7px;
    padding: 7px 10px;
    border-radius: var(--radius);
    background: var(--panel);
    color: var(--muted);
    font-size: 12.5px;
  }

  strong {
    color: var(--text);
    font-size: 15px;
  }

  .kept {
    columns: 2;
    column-gap: 32px;
    font-size: 12.5px;
    line-height: 1.6;
  }
</style>
