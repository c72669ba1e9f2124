<script lang="ts">
  import Check from '@lucide/svelte/icons/circle-check';
  import Missing from '@lucide/svelte/icons/square-dashed';
  import Defect from '@lucide/svelte/icons/square-x';
  import type { Result } from '../../railml/catalogue/results.ts';
  import { RESULT_WORDS } from '../../railml/catalogue/site.ts';

  const { result }: { result: Result } = $props();
  const Icon = $derived({ ok: Check, defect: Defect, missing: Missing }[result]);
</script>

<span class={result} role="img" aria-label={RESULT_WORDS[result]} title={RESULT_WORDS[result]}><Icon /></span>

<style>
  span {
    display: flex;
    flex: none;
    color: var(--error);
  }
  .ok {
    color: var(--good);
  }
</style>
