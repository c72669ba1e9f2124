<script lang="ts">
  import type { Mark } from '../../service/api/types.ts';
  import Badge from './Badge.svelte';
  import { BADGE, badgesOf, offsetsOf } from './labels.ts';

  const { mark, selected = false }: { mark: Mark; selected?: boolean } = $props();
  const { x, y, badgeX, badgeY } = $derived(offsetsOf(mark));
  const { facing, count, kind } = $derived(mark);
</script>

<rect class={['halo', { selected }]} x={x - 14} y={y - 11} width="28" height="22" rx="6" />
{#if count > 1}
  <rect class={['cluster', { signals: mark.side !== 0 }]} x="-11" y={y - 7} width="22" height="14" rx="7" />
  <text class={{ signals: mark.side !== 0 }} y={y + 3.5}>{count > 999 ? `${Math.round(count / 1000)}k` : count}</text>
{:else if kind === 'signals' && facing === 0}
  <path class="mast" d="M0 0V-6" /><circle cy="-11" r="4.5" />
{:else if kind === 'signals'}
  <path class="mast" d="M0 {y - 4}v8M0 {y}h{facing * 8}" /><circle cx={facing * 12} cy={y} r="4.5" />
{:else if kind === 'balises'}
  <rect class="balise" x="-5" y="-5" width="10" height="10" rx="2" />
{:else}
  <path
    class="balise"
    d={facing === 0
      ? 'M-8-6h16v12H-8z'
      : `M${-7 * facing}-6H${2 * facing}L${9 * facing} 0L${2 * facing} 6H${-7 * facing}z`}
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
  .mast,
  circle,
  .cluster.signals {
    fill: var(--surface);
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
