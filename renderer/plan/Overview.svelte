<script lang="ts">
  import { least } from 'd3-array';
  import { clamp, type Xy } from '../../railml/plan/geometry.ts';
  import { pathThrough } from '../../railml/plan/picture/figures.ts';
  import { widthOfText } from '../../railml/plan/picture/text.ts';
  import type { Frame } from '../../service/api/types.ts';
  import type { Camera } from './camera.svelte.ts';

  const { camera, frame }: { camera: Camera; frame: Frame } = $props();

  const [HEIGHT, EDGE, NAMES] = [34, 10, 13];
  const across = $derived((camera.width - 2 * EDGE) / Math.max(1, frame.right - frame.left));
  const headroom = $derived(frame.stations.length > 0 ? NAMES : 4);
  const down = $derived(Math.min(0.09, (HEIGHT - headroom - 4) / Math.max(1, frame.bottom - frame.top)));
  const level = $derived((HEIGHT + headroom - 4) / 2);
  const pixelOf = $derived(([x, y]: Xy): Xy => [
    EDGE + (x - frame.left) * across,
    level + (y - (frame.top + frame.bottom) / 2) * down,
  ]);
  const outline = $derived(frame.outline.map((points) => pathThrough(points.map(pixelOf))).join(''));
  const names = $derived.by(() => {
    let free = 0;
    return frame.stations
      .toSorted((a, b) => a.x - b.x)
      .flatMap(({ label, x }) => {
        const width = widthOfText(label, 10);
        const left = Math.min(camera.width - width - 4, Math.max(4, pixelOf([x, 0])[0] - width / 2));
        if (left < free) return [];
        free = left + width + 8;
        return { label, x: left + width / 2 };
      });
  });
  const [[left, top], [right, bottom]] = $derived([
    pixelOf(camera.pointAt(0, 0)),
    pixelOf(camera.pointAt(camera.width, camera.height)),
  ]);
  // Where tracks lie above or below the view, the frame shows that too.
  const [from, to] = $derived([clamp(top, 1, HEIGHT - 8), clamp(bottom, 8, HEIGHT - 2)]);

  function steer(event: PointerEvent & { currentTarget: SVGSVGElement }): void {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    else if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const x = frame.left + (event.clientX - event.currentTarget.getBoundingClientRect().left - EDGE) / across;
    // The tracks may lie at quite another height there.
    const nearest = least(frame.outline.flat(), ([each]) => Math.abs(each - x));
    camera.reveal([x, nearest?.[1] ?? camera.middle], 0);
    camera.centreOn([x, camera.middle]);
  }
</script>

<!-- The drawing's arrow keys do the same for the keyboard. -->
<svg class="overview" style:height="{HEIGHT}px" aria-hidden="true" onpointerdown={steer} onpointermove={steer}>
  <rect x={left} y={from} width={Math.max(3, right - left)} height={Math.max(5, to - from)} rx="2" />
  <path d={outline} />
  {#each names as { label, x }, index (index)}<text {x} y="11">{label}</text>{/each}
</svg>

<style>
  svg {
    flex: none;
    width: 100%;
    border-top: 1px solid var(--line);
    background: var(--panel);
    cursor: pointer;
    touch-action: none;
    user-select: none;
  }
  rect {
    fill: var(--selected);
    stroke: var(--accent);
  }
  path {
    fill: none;
    stroke: var(--rail);
    stroke-width: 0.8;
  }
  text {
    fill: var(--text);
    font-size: 10px;
    text-anchor: middle;
  }
</style>
