<script lang="ts">
  import { untrack } from 'svelte';
  import { capitalised } from '../../railml/catalogue/display.ts';
  import { clamp, type Xy } from '../../railml/plan/geometry.ts';
  import { Lens } from '../../railml/plan/picture/lens.ts';
  import { pictureOf } from '../../railml/plan/picture/picture.ts';
  import { RULER_HEIGHT, rulerFigures } from '../../railml/plan/picture/rulers.ts';
  import { MOST_RULERS, type Mark } from '../../railml/plan/scene.ts';
  import type { Selection } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import Callout from './Callout.svelte';
  import type { Camera } from './camera.svelte.ts';
  import Drawing from './Drawing.svelte';
  import Figures from './Figures.svelte';
  import { gestures, steer } from './gestures.ts';
  import { hitAt } from './hits.ts';
  import { SceneLoader } from './scene.svelte.ts';

  interface Props {
    camera: Camera;
    sheet: string;
    /** How many lines have their km on this sheet. */
    lines: number;
    selection: Selection | null;
    /** Told of an asset that is chosen here, where it is in view already. */
    onchoose(key: number): void;
  }

  const { camera, sheet, lines, selection, onchoose }: Props = $props();

  /** Pixels from a track within which a finger means it. */
  const NEAR_TRACK = 16;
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
  const rulerRoom = $derived(Math.min(MOST_RULERS, lines) * RULER_HEIGHT);
  const rulers = $derived(
    rulerFigures(
      shot?.rulers ?? [],
      new Lens(camera.left, camera.scale, camera.scaleY),
      [4, camera.width],
      camera.height - camera.top,
    ),
  );
  let callout: { text: string; at: Xy } | null = $state(null);

  $effect(() => {
    const now = shift;
    void lens;
    restingShift = undefined;
    const timer = setTimeout(() => (restingShift = now), RESTS_AFTER_MS);
    return () => clearTimeout(timer);
  });

  function open(asset: Parameters<typeof navigation.open>[0]): void {
    onchoose(asset.key);
    navigation.open(asset);
  }

  /** Assets at one place cannot be zoomed apart, so each click takes the next. */
  function choose({ keys, kinds, count, x, y, right }: Mark): void {
    if (count > 1 && right > x) {
      const before = camera.scale;
      camera.centreOn([(x + right) / 2, y], clamp((24 * count) / (right - x), before * 1.6, before * 6));
      if (camera.scale > before) return;
    }
    const next = (keys.indexOf(navigation.selected ?? -1) + 1) % keys.length;
    const [key, kind] = [keys[next], kinds[next]];
    if (key !== undefined && kind) open({ key, kind });
  }

  async function pointAtTrack([x, y]: Xy): Promise<void> {
    const place = await call('planPlace', {
      sheet,
      x,
      y,
      within: NEAR_TRACK / camera.scaleY,
      squeeze: camera.scaleY / camera.scale,
    });
    if (!place) return;
    const isUsable = Boolean(place.track?.id) && (place.mileage ?? place.along) !== null;
    if (plan.isAsking && isUsable) return plan.answer(place);
    const refusal = plan.isAsking ? '. The file gives too little to name a place here.' : '';
    callout = { text: capitalised(place.text) + refusal, at: [place.x, place.y] };
    if (place.track && !plan.isAsking) open({ key: place.track.key, kind: 'tracks' });
  }

  function click(event: MouseEvent & { currentTarget: HTMLElement }): void {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const [across, down] = [event.clientX - left, event.clientY - top];
    const hit = picture && !plan.isAsking ? hitAt(picture, [across - shift, down - camera.top]) : undefined;
    callout = null;
    if (!hit) void app.attempt(() => pointAtTrack(camera.pointAt(across, down)));
    else if ('mark' in hit) choose(hit.mark);
    else if ('asset' in hit) open(hit.asset);
    else callout = { text: hit.title, at: camera.pointAt(across, down) };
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
  {@attach gestures(camera)}
>
  <!-- The tables offer the same selection to the keyboard and to screen readers. -->
  <svg aria-hidden="true">
    <g transform="translate(0 {camera.top})"><Figures figures={rulers.guides} /></g>
    {#if shot && picture}
      <g transform="translate({shift} {camera.top})">
        <Drawing
          {picture}
          {lens}
          chosen={shot.tracks.filter(({ key }) => key === navigation.selected).map(({ points }) => points)}
          routes={selection?.neighbours.flatMap(({ path }) => path) ?? []}
        />
      </g>
    {/if}
  </svg>
  {#if callout}<Callout text={callout.text} at={camera.pixelOf(callout.at)} width={camera.width} />{/if}
  {#if loader.error}<p class="note error" role="alert">{loader.error}</p>{/if}
</div>
{#if rulerRoom > 0}<svg class="ruler" style:height="{rulerRoom}px" aria-hidden="true">
    <Figures figures={rulers.texts} />
  </svg>{/if}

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
    font-variant-numeric: tabular-nums;
    user-select: none;
  }
  p {
    position: absolute;
    top: 20px;
    left: 14px;
  }
</style>
