<script lang="ts">
  import PanelRight from '@lucide/svelte/icons/panel-right';
  import { call } from '../../backend/client.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { plan } from '../../state/plan.svelte.ts';
  import { Resource } from '../../state/resource.svelte.ts';
  import { walking } from '../../state/walk.svelte.ts';
  import Loaded from '../../ui/Loaded.svelte';
  import Placeholder from '../../ui/Placeholder.svelte';
  import Walk from './Walk.svelte';
  import { rangeOf } from './words.ts';

  const resource = new Resource(async () => {
    const { itinerary } = walking;
    return itinerary && { ...(await call('walkAlong', itinerary)), itinerary };
  });
  const walk = $derived(resource.value?.itinerary === walking.itinerary ? resource.value : null);
  const stops = $derived(walk?.stops ?? []);
  const done = $derived(stops.filter(({ isInspected }) => isInspected).length);

  plan.pointOut(() => ({ spans: walk?.spans ?? [] }));

  function change(): void {
    walking.planned = { ...walking.itinerary, trackName: walk?.track };
    navigation.selected = null;
  }
</script>

<div class="view-bar">
  <h1>Walk</h1>
  <span class="muted grow clip" title={walk?.tracks.join(' → ')}>
    {walk && [walk.track, rangeOf(walk)].filter(Boolean).join(', ')}
  </span>
  {#if stops.length > 0}<strong class="numeric" role="status">{done} of {stops.length} done</strong>{/if}
  <button class="button" onclick={change}>Change…</button>
  <button
    class="icon-button"
    aria-label="Details"
    title="Show or fold away the details"
    aria-expanded={walking.showsDetails}
    onclick={() => (walking.showsDetails = !walking.showsDetails)}
  >
    <PanelRight />
  </button>
</div>
<Loaded {resource}>
  {#if walk && stops.length === 0}
    <Placeholder title="Nothing to meet on this walk" text="The file places no asset of these kinds along it." />
  {:else if walk}
    <progress value={done} max={stops.length} aria-label="Done"></progress>
    <Walk {stops} />
  {/if}
</Loaded>

<style>
  progress {
    flex: none;
    width: 100%;
    height: 4px;
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: var(--line);
  }
  progress::-webkit-progress-value {
    background: var(--good);
  }
</style>
