<script lang="ts">
  import ReferencePicker from '../form/ReferencePicker.svelte';
  import type { TypedPlace } from './place.svelte.ts';

  let { place = $bindable() }: { place: TypedPlace } = $props();
</script>

<div class="row">
  <div class="labelled">
    <span>Track</span>
    <ReferencePicker
      label="Track"
      tags={['track']}
      shown={place.trackName}
      placeholder="Search tracks"
      onpick={(id, name) => ([place.track, place.trackName] = [id, name])}
    />
  </div>
  <div class="labelled">
    <span>At</span>
    <div class="row at">
      <input
        aria-label="At"
        inputmode="decimal"
        placeholder={place.measure === 'km' ? '12.345' : '120.5'}
        bind:value={place.text}
      />
      <select aria-label="Measured in" bind:value={place.measure}>
        <option value="km">km</option><option value="m">m from start</option>
      </select>
    </div>
  </div>
</div>

<style>
  .at {
    gap: 4px;
  }
</style>
