<script lang="ts">
  import { capitalised } from '../../railml/catalogue/display.ts';
  import { ROLE_WORDS } from '../../railml/catalogue/telegrams.ts';
  import { shortened } from '../../railml/plan/picture/text.ts';
  import type { PreviewRow } from '../../service/api/types.ts';
  import ReferencePicker from '../form/ReferencePicker.svelte';
  import Findings from './Findings.svelte';
  import VerdictTag from './VerdictTag.svelte';

  interface Props {
    row: PreviewRow;
    isFolded: boolean;
    /** Told whose telegram the engineer says it is. Null leaves it out. */
    onsay: (key: number | null) => void;
  }

  const { row, isFolded, onsay }: Props = $props();
  const { words, verdict, rivals, replaces } = $derived(row);
  const name = $derived(row.source || 'Pasted');
</script>

<li class="card" aria-label={name}>
  <div class="head">
    <div>
      <p class="row wrap">
        <strong>{name}</strong>
        {#if !verdict}<span class="tag warning">No balise</span>
        {:else}<VerdictTag {verdict} />{/if}
      </p>
      <p class="muted small">{[ROLE_WORDS[row.role], words.sender].filter(Boolean).join(' · ')}</p>
    </div>
    <div>
      <div class="row">
        <ReferencePicker
          label="Balise of {name}"
          tags={['balise', 'baliseGroup']}
          shown={capitalised(row.label)}
          placeholder="Choose its balise"
          onpick={(_id, _name, picked) => onsay(picked?.key ?? null)}
        />
      </div>
      {#if verdict}<p class="muted small">{row.why}</p>{/if}
    </div>
  </div>
  {#if !verdict}<p class={['note', { warning: rivals.length > 0 }]}>
      {row.why} Until it has a balise, it is not compared and not kept.
    </p>{/if}
  {#if rivals.length > 0}
    <p class="row wrap">
      {#each rivals as { key, label } (key)}
        <button type="button" class="button" onclick={() => onsay(key)}>It is from {shortened(label)}</button>
      {/each}
    </p>
  {/if}
  {#if replaces !== 'nothing'}<p class={replaces === 'one' ? 'muted small' : 'note warning'}>
      It takes the place of an earlier {ROLE_WORDS[row.role].toLowerCase()}{replaces === 'one'
        ? ''
        : ', which differs'}.
    </p>{/if}
  <Findings telegram={row} {isFolded} />
</li>

<style>
  li {
    gap: 3px;
    padding: 8px 0 4px;
    border-top: 1px solid var(--line);
  }
  .head {
    display: grid;
    grid-template-columns: minmax(0, 1fr) min(260px, 45%);
    gap: 12px;
  }
  .wrap {
    row-gap: 0;
  }
  .note {
    padding: 5px 8px;
  }
</style>
