<script lang="ts">
  import FileWarning from '@lucide/svelte/icons/file-exclamation-point';
  import FileError from '@lucide/svelte/icons/file-x';
  import Info from '@lucide/svelte/icons/info';
  import type { Problem } from '../../service/api/types.ts';

  // A fault in the data is a sheet of paper, and never red: that is kept for what is wrong at the track.
  const { severity }: { severity: Problem['severity'] } = $props();
  const Icon = $derived({ error: FileError, warning: FileWarning, info: Info }[severity]);
  const words = $derived({ error: 'Error in the data', warning: 'Warning about the data', info: 'Note' }[severity]);
</script>

<span class={severity} role="img" aria-label={words} title={words}><Icon /></span>

<style>
  span {
    display: flex;
    flex: none;
    color: var(--muted);
  }

  .error {
    color: var(--surface);
  }

  .error :global(svg path:first-child) {
    fill: var(--warning);
    stroke: var(--warning);
  }

  .warning {
    color: var(--warning);
  }
</style>
