<script lang="ts">
  import { attributesOf, type Figure } from '../../railml/plan/picture/figures.ts';

  const { figures }: { figures: Figure[] } = $props();
  const inTheme = (colour: string): string => `var(--${colour})`;
</script>

{#each figures as figure, index (index)}
  {#if 'd' in figure}
    <path class={figure.ink} d={figure.d} transform={figure.transform} {...attributesOf(figure.ink, inTheme)} />
  {:else}
    <text x={figure.x} y={figure.y} text-anchor="middle" {...attributesOf(figure.ink, inTheme)}>{figure.text}</text>
  {/if}
{/each}

<style>
  path {
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
