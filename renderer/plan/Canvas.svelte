<script lang="ts">
  import { least } from 'd3-array';
  import { onDestroy, untrack } from 'svelte';
  import { distanceBetween, type Xy } from '../../railml/plan/geometry.ts';
  import { Lens } from '../../railml/plan/picture/lens.ts';
  import { drawLinks } from '../../railml/plan/picture/links.ts';
  import { pictureOf } from '../../railml/plan/picture/picture.ts';
  import { drawRulers, RULER_HEIGHT } from '../../railml/plan/picture/rulers.ts';
  import type { Mark } from '../../railml/plan/scene.ts';
  import type { Selection } from '../../service/api/types.ts';
  import { app } from '../state/app.svelte.ts';
  import { layout } from '../state/layout.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import Callout from './Callout.svelte';
  import type { Camera } from './camera.svelte.ts';
  import Drawing from './Drawing.svelte';
  import Figures from './Figures.svelte';
  import { gestures, steer } from './gestures.ts';
  import { hitAt } from './hits.ts';
  import { Pointer } from './pointer.ts';
  import { SceneLoader } from './scene.svelte.ts';

  interface Props {
    camera: Camera;
    sheet: string;
    /** For the km of so many lines. */
    rulerRows: number;
    selection: Selection | null;
    /** Stretches, and places as lines of one point. */
    pointedOut: Xy[][];
    /** Told of an asset that is chosen here, where it is in view already. */
    onchoose(key: number): void;
  }

  const { camera, sheet, rulerRows, selection, pointedOut, onchoose }: Props = $props();

  const RESTS_AFTER_MS = 150;

  const loader = new SceneLoader(
    untrack(() => camera),
    () => sheet,
  );
  const shot = $derived(loader.shot);
  // All is drawn from the shot's own edge, so that panning only moves one group.
  const lens = $derived(new Lens(shot?.left ?? 0, camera.scale, camera.scaleY));
  const shift = $derived((lens.left - camera.left) * camera.scale);
  /** Where the view has come to rest. Names are then kept within it. */
  let restingShift: number | undefined = $state();
  const bounds = $derived<[number, number]>(
    restingShift === undefined
      ? [-camera.width / 3, camera.width * 1.33]
      : [-restingShift, camera.width - restingShift],
  );
  const isSelected = ({ keys, group }: Mark): boolean =>
    (group !== null && group === navigation.selected) ||
    keys.some((key) => key === navigation.selected || key === selection?.group);
  const picture = $derived(shot && pictureOf(shot, lens, bounds, isSelected));
  const rulers = $derived.by(() => {
    const view = { left: 4, right: camera.width, top: -camera.top, bottom: camera.height - camera.top };
    return drawRulers(shot?.rulers ?? [], new Lens(camera.left, camera.scale, camera.scaleY), view, rulerRows);
  });
  const links = $derived(selection?.links ?? []);
  const linkFigures = $derived(
    drawLinks(links, lens, { left: bounds[0], right: bounds[1], top: -camera.top, bottom: camera.height - camera.top }),
  );
  const ways = $derived((links.length > 0 ? links : (selection?.neighbours ?? [])).flatMap(({ path }) => path));
  const highlighted = $derived([
    ...(shot?.tracks ?? []).filter(({ key }) => key === navigation.selected).map(({ points }) => points),
    ...(pointedOut.length > 0 ? pointedOut : ways),
  ]);
  const pointer = $derived(new Pointer(camera, sheet, onchoose));
  onDestroy(() => (plan.callout = null));

  $effect(() => {
    const now = shift;
    void lens;
    restingShift = undefined;
    const timer = setTimeout(() => (restingShift = now), RESTS_AFTER_MS);
    return () => clearTimeout(timer);
  });

  function pixelOf({ currentTarget, clientX, clientY }: MouseEvent & { currentTarget: Element }): Xy {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function click(event: MouseEvent & { currentTarget: Element }): void {
    const [across, down] = pixelOf(event);
    pointer.click([across, down], picture && hitAt(picture, [across - shift, down - camera.top], layout.leastTarget));
  }

  function clickRuler(event: MouseEvent & { currentTarget: Element }): void {
    const figures = rulers.texts.filter(({ post }) => post);
    const post = least(figures, ({ x, y }) => distanceBetween([x, y], pixelOf(event)))?.post;
    if (!post) return;
    camera.reveal([post.x, post.y], 0);
    void app.attempt(() => pointer.tellOfTrack(camera.pixelOf([post.x, post.y])));
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (it is panned by keys) -->
<div
  class={['canvas', { asking: plan.isAsking }]}
  role="group"
  tabindex="0"
  aria-label="Drawing: the arrow keys pan, plus and minus zoom"
  bind:clientWidth={camera.width}
  bind:clientHeight={camera.height}
  onkeydown={(event) => steer(camera, event)}
  onclick={click}
  onpointermove={(event) => event.buttons === 0 && pointer.hover(pixelOf(event))}
  {@attach gestures(camera)}
>
  <!-- The tables offer the same selection to the keyboard and to screen readers. -->
  <svg aria-hidden="true">
    <g transform="translate(0 {camera.top})"><Figures figures={rulers.guides} /></g>
    {#if shot && picture}
      <g transform="translate({shift} {camera.top})">
        <Drawing {picture} {lens} {highlighted} />
        <g class="links"><Figures figures={linkFigures} /></g>
      </g>
    {/if}
  </svg>
  {#if plan.callout}<Callout text={plan.callout.text} at={camera.pixelOf(plan.callout.at)} width={camera.width} />{/if}
  {#if loader.error}<p class="note error" role="alert">{loader.error}</p>{:else if !shot}<p class="muted">
      Drawing the plan…
    </p>{/if}
</div>
{#if rulerRows > 0}
  <svg class="ruler" style:height="{rulerRows * RULER_HEIGHT}px" aria-hidden="true" onclick={clickRuler}>
    <Figures figures={rulers.texts} />
  </svg>
{/if}

<style>
  .canvas {
    position: relative;
    flex: 1;
    min-height: 0;
    outline-offset: -2px;
    cursor: grab;
    touch-action: none;
    user-select: none;
    contain: strict;
  }
  .asking,
  .asking :global(g) {
    cursor: crosshair;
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
  .ruler {
    flex: none;
    cursor: pointer;
    font-variant-numeric: tabular-nums;
    user-select: none;
  }
  p {
    position: absolute;
    top: 20px;
    left: 14px;
  }
</style>
