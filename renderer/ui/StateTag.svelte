<script lang="ts">
  import type { Values } from '../../railml/catalogue/field.ts';
  import { textOf } from '../../railml/catalogue/values.ts';

  /** Marks an asset that is not in service today. */
  const { values }: { values: Values } = $props();
  const today = new Date().toISOString().slice(0, 10);
  const [state, from, to] = $derived(['state', 'validFrom', 'validTo'].map((key) => textOf(values[key])));
  const text = $derived.by(() => {
    if (state && state !== 'operational') return state.replace(/^other:/, '');
    if (to && to < today) return 'expired';
    return from && from > today ? 'not yet valid' : '';
  });
  const period = $derived([from && `from ${from}`, to && `until ${to}`].filter(Boolean).join(' '));
</script>

{#if text}<span class="tag state" title={period || undefined}>{text}</span>{/if}

<style>
  .state {
    border: 1px dashed var(--edge);
    background: none;
    font-style: normal;
    line-height: 15px;
  }
</style>
