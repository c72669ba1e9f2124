<script lang="ts">
  import ReferencePicker from '../form/ReferencePicker.svelte';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import Walk from './Walk.svelte';

  const { walk } = $derived(navigation);
  const resource = new Resource(async () => {
    const { track, direction } = walk;
    return { name: `${track} ${direction}`, stops: track ? await call('walk', { track, direction }) : null };
  });
  const stops = $derived(resource.value?.stops ?? []);
  const done = $derived(stops.filter(({ result }) => result).length);

  function openPicker(): void {
    const picker = document.getElementById('walk-track');
    picker?.focus();
    picker?.click();
  }
</script>

<div class="view-bar">
  <h1>Walk</h1>
  <span class="row track">
    <ReferencePicker
      id="walk-track"
      label="Track"
      tags={['track']}
      shown={walk.trackName}
      placeholder="Choose a track"
      onpick={(id, name) => ([walk.track, walk.trackName] = [id, name])}
    />
  </span>
  <span>
    <select aria-label="Walking direction" bind:value={walk.direction}>
      <option value="rising">With rising km</option><option value="falling">With falling km</option>
    </select>
  </span>
  <span class="grow"></span>
  {#if stops.length > 0}
    <progress value={done} max={stops.length} aria-label="Done"></progress>
    <strong class="numeric" role="status">{done} of {stops.length} done</strong>
  {/if}
</div>
<Loaded {resource}>
  {#snippet children({ name, stops: all })}
    {#if !all}
      <Placeholder
        title="Choose a track to walk"
        text="You then step through its assets in km order. The space bar marks one as in order and moves on."
      >
        <button class="button" onclick={() => openPicker()}>Choose a track</button>
      </Placeholder>
    {:else if all.length === 0}
      <Placeholder title="Nothing lies on this track" text="The file places no balise, group or signal on it." />
    {:else}
      {#key name}<Walk stops={all} />{/key}
    {/if}
  {/snippet}
</Loaded>

<style>
  .track {
    width: 220px;
    margin-left: 6px;
  }
  progress {
    width: 110px;
    accent-color: var(--good);
  }
</style>
