<script lang="ts">
  import type { DescribedTelegram } from '../../service/api/types.ts';

  const { differences }: Pick<DescribedTelegram, 'differences'> = $props();
</script>

{#each differences as { severity, message }, index (index)}
  <p class={severity === 'info' ? 'muted small' : `note ${severity}`}>
    {message.replace(/(?<=\d) (?=m\b)/g, '\u00a0')}
  </p>
{/each}

<style>
  .note {
    padding: 5px 8px;
  }
</style>
