<script lang="ts">
  import Fold from '@lucide/svelte/icons/fold-vertical';
  import Fit from '@lucide/svelte/icons/scan';
  import Unfold from '@lucide/svelte/icons/unfold-vertical';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { untrack } from 'svelte';
  import { KINDS, standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
  import type { SheetName } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import SharedProblems from '../problems/SharedProblems.svelte';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { km, notationOf, typedMileage } from '../ui/mileage.ts';
  import { Camera } from './camera.svelte.ts';
  import Canvas from './Canvas.svelte';
  import Legend from './Legend.svelte';

  /** Metres to the pixel at which single assets can be told apart. */
  const CLOSE = 1.5;

  const camera = new Camera();
  const contents = new Resource(() => call('diagramSheets', {}));
  const sheets = $derived(contents.value?.sheets ?? []);
  const unplaced = $derived(contents.value?.unplaced ?? []);
  let chosen = $state('');
  const wanted = $derived((sheets.find(({ id }) => id === chosen) ?? sheets[0])?.id);
  const framed = new Resource(async () =>
    wanted === undefined ? null : { id: wanted, frame: await call('diagramFrame', { sheet: wanted }) },
  );
  const place = new Resource(async () => {
    const key = navigation.selected;
    return key === null ? null : call('diagramPlace', { key, sheet: untrack(() => wanted) ?? '' });
  });
  let sheet: SheetName | undefined = $state.raw();
  /** The sheet that the camera was last fitted to. */
  let fitted = $state('');
  let typed = $state('');
  const goToWords = $derived(notationOf(sheet?.line) === 'km' ? 'Go to km' : 'Go to mile');
  const isTall = $derived(app.settings.diagram === 'tall');

  $effect(() => {
    if (!framed.value) return;
    const { id, frame } = framed.value;
    camera.frame = frame;
    sheet = sheets.find((each) => each.id === id);
    if (camera.width === 0 || untrack(() => fitted) === id) return;
    fitted = id;
    untrack(() => {
      camera.middle = sheet?.type === 'schematic' ? (frame.top + frame.bottom) / 2 : 0;
      camera.fit();
    });
  });

  $effect(() => {
    void camera.width;
    untrack(() => camera.isFitted && camera.fit());
  });

  $effect(() => {
    if (place.value) chosen = place.value.sheet;
  });

  $effect(() => {
    const at = place.value;
    if (at?.sheet !== fitted) return;
    untrack(() =>
      navigation.view === 'walk' ? camera.centreOn(at.x, Math.min(camera.perPixel, CLOSE / 2)) : undefined,
    );
    untrack(() => camera.reveal(at.x, at.y));
  });

  function goTo(): void {
    const [mileage, { left, right }] = [typedMileage(typed, notationOf(sheet?.line)), camera.frame];
    const text = (metres: number): string => km({ mileage: metres, line: sheet?.line });
    if (mileage === null) return;
    if (mileage < left || mileage > right)
      throw new Error(`${text(mileage)} is not on this line, which runs from ${text(left)} to ${text(right)}.`);
    messages.dismissErrors();
    camera.centreOn(mileage, Math.min(camera.perPixel, CLOSE));
  }

  function showUnplaced(): void {
    const [kind] = unplaced.find(
      ([each]) => each === navigation.kind && navigation.tables[each].filters.length === 0,
    ) ??
      unplaced[0] ?? ['balises'];
    navigation.go(kind);
    navigation.search = '';
    for (const [each] of unplaced)
      navigation.tables[each].filters = [{ key: 'state', test: 'state', value: 'unplaced' }];
  }
</script>

<header class="row">
  {#if sheets.length > 1}
    <select aria-label="Line or schematic" bind:value={() => wanted, (id) => (chosen = id ?? '')}>
      {#each sheets as { id, label } (id)}<option value={id}>{label}</option>{/each}
    </select>
  {/if}
  {#if unplaced.length > 0}
    <button class="button quiet link" title="List the assets that the file gives no place for" onclick={showUnplaced}>
      {unplaced.reduce((sum, [, count]) => sum + count, 0).toLocaleString('en-GB')} not placed
    </button>
  {/if}
  <SharedProblems kinds={KINDS.filter(standsAtPoint)} compact />
  <span class="muted small grow clip">
    {[
      camera.frame.omitted > 0 && `${camera.frame.omitted} not in this schematic`,
      camera.hidesLanes && 'Drag for more tracks',
    ]
      .filter(Boolean)
      .join(' · ')}
  </span>
  {#if sheet?.type === 'mileage'}
    <input
      aria-label={goToWords}
      placeholder={goToWords}
      bind:value={typed}
      onkeydown={(event) => event.key === 'Enter' && app.attempt(async () => goTo())}
    />
  {/if}
  <button class="icon-button" aria-label="Zoom out" title="Zoom out (−)" onclick={() => camera.zoom(0.5)}>
    <ZoomOut />
  </button>
  <button class="icon-button" aria-label="Zoom in" title="Zoom in (+)" onclick={() => camera.zoom(2)}>
    <ZoomIn />
  </button>
  <button class="icon-button" aria-label="Fit" title="Fit the whole line (0)" onclick={() => camera.fit()}>
    <Fit />
  </button>
  <button
    class="icon-button"
    aria-label={isTall ? 'Lower' : 'Taller'}
    title={isTall ? 'Lower' : 'Taller'}
    onclick={() => app.changeSettings({ diagram: isTall ? 'low' : 'tall' })}
  >
    {#if isTall}<Fold />{:else}<Unfold />{/if}
  </button>
  <Legend />
</header>
{#if sheet && sheets.length > 0}
  {#key sheet.id}<Canvas {camera} {sheet} group={place.value?.group ?? null} />{/key}
{:else}
  <p class="muted">
    {contents.error ??
      framed.error ??
      (contents.value && sheets.length === 0 ? 'This file has no tracks or net elements to draw.' : '')}
  </p>
{/if}

<style>
  header {
    flex: none;
    gap: 2px;
    height: 35px;
    padding: 0 10px 0 106px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  header select {
    width: auto;
    max-width: 270px;
  }
  header input[aria-label] {
    flex: none;
    width: 90px;
  }
  span {
    padding: 0 6px;
  }
  p {
    margin: auto;
  }
</style>
