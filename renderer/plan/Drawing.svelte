<script lang="ts">
  import type { Xy } from '../../railml/plan/geometry.ts';
  import { pathThrough, type Shape } from '../../railml/plan/picture/figures.ts';
  import type { Lens } from '../../railml/plan/picture/lens.ts';
  import type { Picture } from '../../railml/plan/picture/picture.ts';
  import Figures from './Figures.svelte';

  interface Props {
    picture: Picture;
    lens: Lens;
    /** The selected track, a walk or the ways to the next groups. A line of one point is a place. */
    highlighted: Xy[][];
  }

  const { picture, lens, highlighted }: Props = $props();
  const lines = $derived(highlighted.map((points) => points.map(lens.point)));
  const ways = $derived(
    lines.flatMap((points): Shape[] => (points.length > 1 ? [{ ink: 'chosen', d: pathThrough(points) }] : [])),
  );
  const places = $derived(
    lines.flatMap(([point, next]): Shape[] =>
      point && !next ? [{ ink: 'here', d: `${pathThrough([point])}m0-11v22` }] : [],
    ),
  );
</script>

<Figures figures={picture.ground} />
<Figures figures={ways} />
<Figures figures={picture.trackwork} />
<Figures figures={places} />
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
