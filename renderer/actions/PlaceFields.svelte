<script lang="ts">
  import { MILEAGE_EXAMPLES } from '../../railml/catalogue/mileage.ts';
  import ReferencePicker from '../form/ReferencePicker.svelte';
  import { notationOf, unitOf } from '../ui/mileage.ts';
  import type { TypedPlace } from './place.svelte.ts';
  import PointButton from './PointButton.svelte';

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
      onpick={(id, name, picked) =>
        ([place.track, place.trackName, place.notation] = [id, name, notationOf(picked?.line)])}
    />
  </div>
  <div class="labelled">
    <span>At</span>
    <div class="row at">
      <input
        aria-label="At"
        placeholder={place.measure === 'km' ? MILEAGE_EXAMPLES[place.notation] : '120.5'}
        bind:value={place.text}
      />
      <select aria-label="Measured in" bind:value={place.measure}>
        <option value="km">{unitOf(place.notation) || 'mileage'}</option><option value="m">m from start</option>
      </select>
    </div>
  </div>
</div>
<PointButton onclick={() => place.askPlan()} />

<style>
  .at {
    gap: 4px;
  }
</style>
