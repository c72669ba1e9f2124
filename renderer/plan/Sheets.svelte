<script lang="ts">
  import { untrack } from 'svelte';
  import { call } from '../backend/client.svelte.ts';
  import { layout } from '../state/layout.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { Camera } from './camera.svelte.ts';
  import Canvas from './Canvas.svelte';
  import Neighbours from './Neighbours.svelte';
  import Overview from './Overview.svelte';
  import PlanBar from './PlanBar.svelte';

  /** `isLow` where the panel has room for little more than the tracks. */
  const { isLow }: { isLow: boolean } = $props();

  const camera = new Camera();
  const contents = new Resource(() => call('planSheets', {}));
  const sheets = $derived(contents.value?.sheets ?? []);
  const sheet = $derived(sheets.find(({ id }) => id === plan.sheet) ?? sheets[0]);
  const wanted = $derived(sheet?.id);
  const framed = new Resource(async () => {
    const id = wanted;
    return id === undefined ? null : { id, frame: await call('planFrame', { sheet: id }) };
  });
  let isLost = $state(false);
  // The sheet follows the selection only when that changes, so that the user can look at another meanwhile.
  let followed: number | null = null;
  const found = new Resource(async () => {
    const [key, current] = [navigation.selected, wanted];
    if (key === null) followed = null;
    const selection =
      key === null || current === undefined ? null : await call('planSelection', { key, sheet: current });
    isLost = key !== null && current !== undefined && !selection && navigation.kind !== 'aspects';
    return selection && { ...selection, key };
  });
  const selection = $derived(found.value?.sheet === framed.value?.id ? (found.value ?? null) : null);
  const pointedOut = new Resource(async () => {
    const [asked, current] = [plan.pointedOut, wanted];
    if (asked.spans.length === 0 || current === undefined) return null;
    const drawn = await call('planSpans', { spans: asked.spans, sheet: current });
    return drawn && { ...drawn, asked };
  });
  const pointed = $derived(pointedOut.value?.sheet === framed.value?.id ? pointedOut.value : null);
  /** What has been pointed out, so that the user can look elsewhere afterwards. */
  let shown: typeof plan.pointedOut | undefined;
  /** The sheet that the camera has been set up for. */
  let opened = $state('');
  let chosenOnPlan: number | null = null;

  $effect(() => {
    if (wanted !== undefined) plan.sheet = wanted;
  });

  $effect(() => {
    if (!found.value || found.value.key === followed) return;
    [followed, plan.sheet] = [found.value.key, found.value.sheet];
  });

  $effect(() => {
    if (!framed.value) return;
    const { id, frame } = framed.value;
    camera.box = frame;
    if (camera.width === 0 || untrack(() => opened) === id) return;
    untrack(() => camera.open(frame.opening));
    opened = id;
  });

  $effect(() => {
    void [camera.width, camera.height];
    untrack(() => opened && camera.width > 0 && camera.adjust());
  });

  $effect(() => {
    if (!pointedOut.value && shown) [shown, plan.callout] = [undefined, null];
    if (!pointedOut.value) return;
    const { sheet: id, lines, asked } = pointedOut.value;
    if (asked === shown) return;
    plan.sheet = id;
    const at = lines[0]?.[0];
    if (!at || opened !== id) return;
    shown = asked;
    untrack(() => {
      if (asked.text || navigation.selected === null) camera.goTo(at);
      plan.callout = asked.text ? { text: asked.text, at } : null;
    });
  });

  /** It changes with the selected asset and its place, and not with every edit. */
  const target = $derived(
    selection?.sheet === opened &&
      `${opened} ${selection.key} ${selection.x} ${selection.y} ${camera.width} ${camera.height}`,
  );
  $effect(() => {
    if (!target) return;
    untrack(() => {
      if (!selection) return;
      const { key, x, y, scale } = selection;
      if (key !== chosenOnPlan) chosenOnPlan = null;
      if (navigation.view === 'walk') camera.centreOn([x, y], Math.max(scale, camera.scale));
      else camera.reveal([x, y], key === chosenOnPlan ? 0 : scale);
    });
  });
</script>

<PlanBar {camera} {sheets} {sheet} frame={framed.value?.frame} unplaced={contents.value?.unplaced ?? []} />
{#if plan.isAsking}
  <div class="row asking" role="status">
    <span class="grow">Point at the place on a track. You can correct the figure afterwards.</span>
    <button class="button" onclick={() => plan.answer(null)} {@attach (button) => button.focus()}>Cancel</button>
  </div>
{/if}
{#if isLost && !plan.isAsking}<p class="lost muted small" role="status">
    What is selected has no place on a track, so it is not on the plan.
  </p>{/if}
{#if framed.value && !framed.error}
  {@const { id, frame } = framed.value}
  {#key id}<Canvas
      {camera}
      sheet={id}
      rulerRows={Math.min(frame.lines, isLow ? 1 : 2)}
      {selection}
      pointedOut={pointed?.lines ?? []}
      onchoose={(key) => (chosenOnPlan = key)}
    />{/key}
  {#if selection?.neighbours.length && !plan.isAsking && !(isLow && layout.isLow)}<Neighbours
      neighbours={selection.neighbours}
    />{/if}
  {#if camera.isLong && !(isLow && (selection || layout.isLow))}<Overview {camera} {frame} />{/if}
{:else}
  <p class="muted">
    {contents.error ??
      framed.error ??
      (contents.value && sheets.length === 0
        ? 'This file has no tracks or net elements to draw.'
        : 'Laying out the plan…')}
  </p>
{/if}

<style>
  .asking {
    flex: none;
    padding: 4px 10px;
    background: var(--selected);
    font-weight: 600;
  }
  .lost {
    position: absolute;
    z-index: 1;
    top: calc(var(--control) + 10px);
    left: 8px;
    padding: 1px 6px;
    background: var(--surface);
  }
  p {
    margin: auto;
  }
</style>
