<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import OctagonX from '@lucide/svelte/icons/octagon-x';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Problem } from '../../electron/service/api/types.ts';

  const { severity }: { severity: Problem['severity'] } = $props();
  const Icon = $derived({ error: OctagonX, warning: TriangleAlert, info: Info }[severity]);
</script>

<span class={severity} role="img" aria-label={severity} title={severity}><Icon /></span>

<style>
  span {
    display: flex;
    flex: none;
    color: var(--muted);
  }

  .error {
    color: var(--error);
  }

  .warning {
    color: var(--warning);
  }
</style>
