<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize-2';
  import Minimize from '@lucide/svelte/icons/minimize-2';
  import Fit from '@lucide/svelte/icons/scan';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { group } from 'd3-array';
  import { KINDS, standsAtPoint, type Kind } from '../../railml/catalogue/kinds/index.ts';
  import type { Frame, SheetName } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import SharedProblems from '../problems/SharedProblems.svelte';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import { notationOf, typedMileage } from '../ui/mileage.ts';
  import type { Camera } from './camera.svelte.ts';
  import { ZOOM_STEP } from './gestures.ts';
  import Legend from './Legend.svelte';
  import Notes from './Notes.svelte';

  interface Props {
    camera: Camera;
    sheets: SheetName[];
    sheet: SheetName | undefined;
    frame: Frame | undefined;
    unplaced: [Kind, number][];
  }

  const { camera, sheets, sheet, frame, unplaced }: Props = $props();
  let typed = $state('');
  // Binding the width itself would lay out the whole page before the plan has asked for its data.
  let sizes: readonly ResizeObserverSize[] | undefined = $state.raw();
  const width = $derived(sizes?.[0]?.inlineSize ?? Infinity);
  /** The search box goes to a km too, so that field is the first to give way. */
  const hasRoom = $derived.by(() => {
    const spare = width - (app.settings.gloves ? 120 : 0) - (sheets.length > 1 ? 100 : 0);
    return { remarks: spare >= 680, goTo: spare >= 420 };
  });
  const goToWords = $derived(notationOf(sheet?.line) === 'km' ? 'Go to km' : 'Go to mile');
  const fillWords = $derived(plan.isFilling ? 'Back to the table' : 'Fill the window');

  async function goTo(): Promise<void> {
    const mileage = typedMileage(typed, notationOf(sheet?.line));
    if (mileage === null || !sheet) return;
    const places = await call('planMileage', { sheet: sheet.id, mileage, near: camera.centre });
    // Where several lines have this km, each Enter goes to the next.
    const shown = places.findIndex(({ text }) => plan.callout?.text.startsWith(text));
    const place = places[(shown + 1) % places.length];
    if (!place) return;
    camera.goTo(place.at);
    plan.callout = {
      ...place,
      text: place.text + (places.length > 1 ? '. Another line has it too: press Enter again.' : ''),
    };
    messages.dismissErrors();
  }

  function showUnplaced(): void {
    const isInView = ([each]: [Kind, number]): boolean =>
      each === navigation.kind && navigation.tables[each].filters.length === 0;
    const [kind] = unplaced.find(isInView) ?? unplaced[0] ?? ['balises'];
    plan.isFilling = false;
    navigation.go(kind);
    navigation.search = '';
    for (const [each] of unplaced)
      navigation.tables[each].filters = [{ key: 'state', test: 'state', value: 'unplaced' }];
  }
</script>

{#snippet remarks()}
  {#if unplaced.length > 0 && !plan.isAsking}
    <button class="button quiet link" title="List the assets that the file gives no place for" onclick={showUnplaced}>
      {unplaced.reduce((sum, [, count]) => sum + count, 0).toLocaleString('en-GB')} not placed
    </button>
  {/if}
  {#if !plan.isAsking}<SharedProblems kinds={KINDS.filter(standsAtPoint)} compact />{/if}
{/snippet}

<header class="row" bind:borderBoxSize={sizes}>
  {#if sheets.length > 1}
    <select aria-label="Sheet" bind:value={() => sheet?.id, (id) => (plan.sheet = id)}>
      {#each group(sheets, ({ type }) => type) as [type, own] (type)}
        <optgroup label={type === 'computed' ? 'Laid out from the topology' : 'Drawn in the file'}>
          {#each own as { id, label, hasFaults } (id)}<option value={id}>
              {label}{hasFaults ? ' (has faults)' : ''}
            </option>{/each}
        </optgroup>
      {/each}
    </select>
  {/if}
  {#if !hasRoom.remarks}<Notes notes={frame?.notes ?? []} {remarks} />
  {:else if frame?.notes.length}<Notes notes={frame.notes} />{/if}
  <span class="row grow remarks">
    {#if hasRoom.remarks}{@render remarks()}{/if}
  </span>
  {#if frame?.lines && hasRoom.goTo}
    <input
      aria-label={goToWords}
      placeholder={goToWords}
      bind:value={typed}
      onkeydown={(event) => event.key === 'Enter' && app.attempt(goTo)}
    />
  {/if}
  <button class="icon-button" aria-label="Zoom out" title="Zoom out (−)" onclick={() => camera.zoom(1 / ZOOM_STEP)}>
    <ZoomOut />
  </button>
  <button class="icon-button" aria-label="Zoom in" title="Zoom in (+)" onclick={() => camera.zoom(ZOOM_STEP)}>
    <ZoomIn />
  </button>
  <button class="icon-button" aria-label="Fit" title="Fit the whole sheet (0)" onclick={() => camera.fit()}>
    <Fit />
  </button>
  <button
    class="icon-button"
    aria-label={fillWords}
    title={fillWords}
    disabled={plan.isAsking}
    onclick={() => (plan.isFilling = !plan.isFilling)}
  >
    {#if plan.isFilling}<Minimize />{:else}<Maximize />{/if}
  </button>
  <Legend />
</header>

<style>
  header {
    flex: none;
    gap: 2px;
    height: calc(var(--control) + 7px);
    padding: 0 6px 0 80px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
  }
  header select {
    flex: 0 1 auto;
    width: auto;
    min-width: 64px;
    max-width: 250px;
    text-overflow: ellipsis;
  }
  header input[aria-label] {
    flex: none;
    width: 90px;
  }
  .remarks {
    gap: 2px;
    min-width: max-content;
  }
</style>
