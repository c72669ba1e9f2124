<script lang="ts">
  import type { Xy } from '../../railml/plan/geometry.ts';
  import { pathThrough, type Shape } from '../../railml/plan/picture/figures.ts';
  import type { Lens } from '../../railml/plan/picture/lens.ts';
  import type { Picture } from '../../railml/plan/picture/picture.ts';
  import Figures from './Figures.svelte';

  interface Props {
    picture: Picture;
    lens: Lens;
    /** The selected track, and the ways to the next groups. */
    chosen: Xy[][];
    routes: Xy[][];
  }

  const { picture, lens, chosen, routes }: Props = $props();
  const along = (lines: Xy[][]): Shape[] =>
    lines.map((points) => ({ ink: 'chosen', d: pathThrough(points.map(lens.point)) }));
</script>

<Figures figures={picture.ground} />
<Figures figures={along([...chosen, ...routes])} />
<Figures figures={picture.trackwork} />
{#each picture.symbols as { mark, x, y, figures, isSelected } (mark.keys[0])}
  <g class={['mark', { selected: isSelected }]} data-label={mark.label} transform="translate({x} {y})">
    <title>{mark.label || `${mark.count} assets`}</title>
    <Figures {figures} />
    <rect x="-6" y="-6" width="12" height="12" />
  </g>
{/each}
<g class="labels"><Figures figures={picture.labels} /></g>

<style>
  .mark,
  .labels {
    cursor: pointer;
  }
  rect {
    fill: transparent;
  }
</style>
