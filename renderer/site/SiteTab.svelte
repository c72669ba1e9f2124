<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Detail } from '../../service/api/types.ts';
  import { app } from '../state/app.svelte.ts';
  import RecordCard from './RecordCard.svelte';
  import RecordDialog from './RecordDialog.svelte';

  const { detail }: { detail: Detail } = $props();
</script>

<div class="row">
  <span class="muted grow">{detail.result ? '' : 'Not yet inspected.'}</span>
  <button class="button" onclick={() => app.show(RecordDialog, { detail })}><Plus />New site record…</button>
</div>
{#each detail.records as record (record.id)}<div class="row"><RecordCard {record} /></div>{/each}

<style>
  div {
    padding: 10px 14px;
    border-bottom: 1px solid var(--line);
  }
</style>
