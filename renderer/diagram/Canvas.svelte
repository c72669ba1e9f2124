<script lang="ts">
  import { least } from 'd3-array';
  import { untrack } from 'svelte';
  import type { Mark, Scene, SheetName } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { notationOf } from '../ui/mileage.ts';
  import { SCALE_HEIGHT, STATION_HEIGHT, type Camera } from './camera.svelte.ts';
  import { gestures, steer } from './gestures.ts';
  import { LABEL_HEIGHT, offsetsOf, placeLabels } from './labels.ts';
  import MarkSymbol from './MarkSymbol.svelte';
  import { scaleBetween } from './scale.ts';
  import { SceneLoader } from './scene.svelte.ts';

  /** `group` is that of the selected balise, which its symbol stands for until it is zoomed in on. */
  const { camera, sheet, group }: { camera: Camera; sheet: SheetName; group: number | null } = $props();

  const BEND = 14;
  /** A browser draws badly what lies millions of pixels away. */
  const FAR = 20_000;

  const loader = new SceneLoader(
    untrack(() => camera),
    () => sheet.id,
  );
  const shot = $derived(loader.shot);
  const { laneHeight, perPixel } = $derived(camera);
  // All is drawn from the shot's own edge, so that panning only moves one group.
  const across = $derived((x: number): number => Math.max(-FAR, Math.min(FAR, (x - (shot?.left ?? 0)) / perPixel)));
  const shift = $derived(((shot?.left ?? 0) - camera.left) / perPixel);
  const isSelected = (mark: Mark): boolean => mark.keys.some((key) => key === navigation.selected || key === group);
  const marks = $derived(shot?.marks.toSorted((a, b) => Number(isSelected(a)) - Number(isSelected(b))) ?? []);
  const labels = $derived(shot ? placeLabels(shot, across, laneHeight, isSelected, sheet.type === 'schematic') : []);
  const scale = $derived(
    sheet.type === 'mileage' ? scaleBetween(camera.left, camera.right, camera.width / 110, notationOf(sheet.line)) : [],
  );

  function pathOf({ points, left, right, leftLane, rightLane }: Scene['strokes'][number]): string {
    const corners = points.map(([x, y]) => [across(x), y * laneHeight]);
    const [lane = 0, bend] = [points[0]?.[1], Math.min(BEND, (across(right) - across(left)) / 3)];
    if (leftLane !== undefined)
      corners.splice(0, 1, [across(left), leftLane * laneHeight], [across(left) + bend, lane * laneHeight]);
    if (rightLane !== undefined)
      corners.splice(-1, 1, [across(right) - bend, lane * laneHeight], [across(right), rightLane * laneHeight]);
    return `M${corners.join('L')}`;
  }

  /** Symbols overlap, so a click means the one whose middle is nearest, and of two there the upper. */
  function nearest({ currentTarget, clientX, clientY }: MouseEvent & { currentTarget: SVGGElement }): Mark | undefined {
    const { left = 0, top = 0 } = currentTarget.ownerSVGElement?.getBoundingClientRect() ?? {};
    const [x, y] = [clientX - left - shift, clientY - top - camera.top];
    return least(shot?.marks.toReversed() ?? [], (mark) => {
      const middle = offsetsOf(mark);
      return Math.hypot(across(mark.x) + middle.x - x, mark.y * laneHeight + middle.y - y);
    });
  }

  /** Assets at one place cannot be zoomed apart, so each click takes the next. */
  function choose({ keys, kinds, count, x, right }: Mark): void {
    if (count > 1 && right - x > 0.3)
      return camera.centreOn((x + right) / 2, Math.max(perPixel / 6, Math.min(perPixel / 2, (right - x) / 120)));
    const next = (keys.indexOf(navigation.selected ?? -1) + 1) % keys.length;
    const [key, kind] = [keys[next], kinds[next]];
    if (key !== undefined && kind) navigation.open({ key, kind });
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it is panned by keys) -->
<div
  class="canvas"
  role="group"
  tabindex="0"
  aria-label="Drawing: the arrow keys pan, plus and minus zoom"
  bind:clientWidth={camera.width}
  bind:clientHeight={camera.height}
  onkeydown={(event) => steer(camera, event)}
  {@attach gestures(camera)}
>
  <!-- The tables offer the same selection to the keyboard and to screen readers. -->
  <svg aria-hidden="true">
    {#each scale as { at } (at)}<path
        class="grid"
        d="M{(at - camera.left) / perPixel} {STATION_HEIGHT}V{camera.height}"
      />{/each}
    {#if shot}
      <g transform="translate({shift} {camera.top})">
        {#each shot.tracks.filter(({ key }) => key === navigation.selected) as { left, right, y }, index (index)}
          <path class="chosen" d="M{across(left)} {y * laneHeight}H{across(right)}" />
        {/each}
        <!-- Where a part of a track has no mileage, this shows through between the parts that have. -->
        {#each shot.tracks.filter(({ left, right }) => sheet.type === 'mileage' && right - left > 500 && across(right) - across(left) > 3 * BEND) as { left, right, y }, index (index)}
          <path class="unmeasured" d="M{across(left) + BEND} {y * laneHeight}H{across(right) - BEND}" />
        {/each}
        <path class="rail" d={shot.strokes.map(pathOf).join('')} />
        {#each marks as mark (mark.keys[0])}
          <g
            class="mark"
            role="presentation"
            data-label={mark.label}
            transform="translate({across(mark.x)} {mark.y * laneHeight})"
            onclick={(event) => choose(nearest(event) ?? mark)}
          >
            <title>{mark.label || `${mark.count} assets`}</title>
            <MarkSymbol {mark} selected={isSelected(mark)} />
          </g>
        {/each}
        {#each labels.filter(({ type }) => type !== 'station') as { text, x, y, type, key }, index (index)}
          <text
            class="label {type}"
            role="presentation"
            x={x + 2}
            y={y + LABEL_HEIGHT - 3}
            onclick={() => type === 'track' && key !== undefined && navigation.open({ key, kind: 'tracks' })}
          >
            {text}
          </text>
        {/each}
      </g>
      {#if sheet.type !== 'schematic'}<rect class="strip" width="100%" height={STATION_HEIGHT} />{/if}
      {#each labels.filter(({ type }) => type === 'station') as { text, x, y }, index (index)}
        <text class="label station" x={x + 2 + shift} y={y + LABEL_HEIGHT - 2}>{text}</text>
      {/each}
    {/if}
    {#if scale.length > 0}<rect
        class="strip scale"
        y={camera.height - SCALE_HEIGHT}
        width="100%"
        height={SCALE_HEIGHT}
      />{/if}
    {#each scale as { at, label } (at)}<text class="tick" x={(at - camera.left) / perPixel} y={camera.height - 6}>
        {label}
      </text>{/each}
  </svg>
  {#if loader.error}<p class="note error" role="alert">{loader.error}</p>{/if}
</div>

<style>
  .canvas {
    position: relative;
    flex: 1;
    min-height: 0;
    outline-offset: -2px;
    cursor: grab;
    user-select: none;
    contain: strict;
  }
  .canvas:focus-visible::after {
    position: absolute;
    inset: 0;
    border: 2px solid var(--accent);
    content: '';
    pointer-events: none;
  }
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
  p {
    position: absolute;
    top: 20px;
    left: 14px;
  }
  path {
    fill: none;
    stroke: var(--rail);
    stroke-linejoin: round;
  }
  .grid {
    stroke: var(--line);
  }
  .rail {
    stroke-width: 2;
  }
  .unmeasured {
    stroke-dasharray: 4 4;
  }

  .chosen {
    stroke: var(--accent);
    stroke-width: 9;
    opacity: 0.4;
  }
  .mark,
  .track {
    cursor: pointer;
  }
  .strip {
    fill: var(--surface);
  }
  .scale {
    fill: var(--panel);
  }
  text {
    fill: var(--muted);
    font-size: 11px;
  }
  .label {
    paint-order: stroke;
    stroke: var(--surface);
    stroke-width: 3;
    stroke-linejoin: round;
  }
  .place {
    font-style: italic;
  }
  .asset,
  .place,
  .station {
    fill: var(--text);
    font-weight: 600;
  }
  .track {
    fill: var(--accent);
  }
  .tick {
    font-variant-numeric: tabular-nums;
    text-anchor: middle;
  }
</style>
