<script lang="ts">
  import type { DescribedTelegram } from '../../service/api/types.ts';
  import Content from './Content.svelte';
  import Differences from './Differences.svelte';
  import Fold from './Fold.svelte';

  interface Props {
    telegram: Pick<DescribedTelegram, 'differences' | 'words' | 'compared'>;
    isFolded: boolean;
  }

  /** What was found in a telegram, and below that what it says. */
  const { telegram, isFolded }: Props = $props();
  const { differences, words, compared } = $derived(telegram);
</script>

<Differences {differences} />
{#each words.remarks as remark (remark)}<p class="muted small">{remark}</p>{/each}
{#if isFolded}<Fold title="What it says"><Content {words} {compared} /></Fold>
{:else}<Content {words} {compared} />{/if}
