<script lang="ts">
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import type { Mark } from '../../service/api/types.ts';
  import Badge from './Badge.svelte';
  import { BADGE, badgesOf, offsetsOf } from './labels.ts';

  const { mark, selected = false }: { mark: Mark; selected?: boolean } = $props();
  const { x, y, badgeX, badgeY } = $derived(offsetsOf(mark));
  const { facing, count, kind } = $derived(mark);
  const { symbol } = $derived(DECLARED[kind]);
  const reach = $derived(symbol?.isMinor ? 8 : 14);
</script>

<rect class={['halo', { selected }]} x={x - reach} y={y - 11} width={2 * reach} height="22" rx="6" />
{#if count > 1 && !symbol?.isMinor}
  <rect class={['cluster', { signals: mark.side !== 0 }]} x="-11" y={y - 7} width="22" height="14" rx="7" />
  <text class={{ signals: mark.side !== 0 }} y={y + 3.5}>{count > 999 ? `${Math.round(count / 1000)}k` : count}</text>
{:else if symbol}
  <path
    class={symbol.paint}
    transform="translate(0 {y}) scale({facing || 1} 1)"
    d={(facing && symbol.facingPath) || symbol.path}
  />
{/if}
{#each badgesOf(mark) as name, index (name)}<Badge {name} x={badgeX + index * BADGE} y={badgeY} />{/each}

<style>
  .halo {
    fill: transparent;
  }
  .selected {
    fill: var(--selected);
    stroke: var(--accent);
    stroke-width: 2;
  }
  .balise,
  .cluster {
    fill: var(--balise);
    stroke: #16263f;
  }
  .outline,
  .cluster.signals {
    fill: var(--surface);
    stroke: var(--text);
    stroke-width: 1.5;
  }
  .solid {
    fill: var(--text);
    stroke: var(--text);
    stroke-width: 1.5;
  }
  text {
    fill: #16263f;
    font-size: 10px;
    font-weight: 700;
    text-anchor: middle;
  }
  text.signals {
    fill: var(--text);
  }
</style>
