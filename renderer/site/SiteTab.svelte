<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import Replace from '@lucide/svelte/icons/replace';
  import { EQUIPMENT_KEYS, EQUIPMENT_WORDS } from '../../railml/catalogue/equipment.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { unfinished } from '../state/unfinished.svelte.ts';
  import DefectCard from './defects/DefectCard.svelte';
  import { openRecord } from './record/open.ts';
  import RecordCard from './record/RecordCard.svelte';

  const { detail }: { detail: Detail } = $props();
  const { key, equipment } = $derived(detail);
  const draft = $derived(unfinished.recordOn(key));
  const stated = $derived(EQUIPMENT_KEYS.filter((each) => equipment[each]));
  const open = $derived(detail.defects.filter(({ closed }) => !closed));
</script>

<div class="stack">
  {#if draft}<p class="note warning">{draft.text}</p>{/if}
  <p class="row wrap">
    <button class="button" onclick={() => openRecord(key)}>
      {#if draft}Finish the record…{:else}<Plus />New site record…{/if}
    </button>
    <button class="button" onclick={() => openRecord(key, { start: { isReplacement: true } })}>
      <Replace />Replace…
    </button>
  </p>
  {#if stated.length > 0}
    <dl aria-label="Equipment">
      {#each stated as each (each)}<dt class="muted">{EQUIPMENT_WORDS[each]}</dt>
        <dd>{equipment[each]}</dd>{/each}
    </dl>
  {/if}
  {#if detail.records.length === 0}<p class="muted">Not yet inspected.</p>{/if}
</div>
{#if open.length > 0}<h3 class="heading">Open defects</h3>{/if}
{#each open as defect (defect.id)}
  {@const { asset } = defect}
  <div>
    {#if asset && asset.key !== key}<button class="link" onclick={() => navigation.open(asset)}>
        Balise {defect.label}
      </button>{/if}
    <DefectCard {defect} />
  </div>
{/each}
{#if detail.records.length > 0}<h3 class="heading">Records</h3>{/if}
{#each detail.records as record (record.id)}<div><RecordCard {record} /></div>{/each}

<style>
  div {
    padding: 10px 14px;
    border-bottom: 1px solid var(--line);
  }
  h3 {
    padding: 10px 14px 0;
  }
  dl {
    display: grid;
    grid-template-columns: max-content minmax(0, 1fr);
    gap: 2px 14px;
    overflow-wrap: anywhere;
  }
  .link {
    min-height: 24px;
  }
</style>
