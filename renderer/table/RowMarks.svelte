<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import type { Row } from '../../service/api/types.ts';
  import ResultIcon from '../site/ResultIcon.svelte';
  import UnfinishedMark from '../site/unfinished/UnfinishedMark.svelte';
  import { unfinished } from '../state/unfinished.svelte.ts';
  import SeverityIcon from '../ui/SeverityIcon.svelte';

  const { row }: { row: Row } = $props();
</script>

<span class="marks">
  {#if row.problem}<SeverityIcon severity={row.problem} />{/if}
  {#if row.result}<ResultIcon result={row.result} />{/if}
  {#if unfinished.isOn(row.key)}<UnfinishedMark key={row.key} />{:else if row.edited.length > 0}<span
      class="edited"
      role="img"
      aria-label="Edited"
      title="Edited"
    >
      <Pencil />
    </span>{/if}
</span>

<style>
  .marks,
  .marks span {
    display: flex;
    gap: 1px;
  }

  .marks {
    padding-left: 4px;
  }

  .marks :global(svg) {
    width: 14px;
    height: 14px;
  }

  .edited {
    color: var(--edited);
  }
</style>
