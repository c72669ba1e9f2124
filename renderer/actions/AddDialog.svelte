<script lang="ts">
  import { untrack } from 'svelte';
  import { elementsOfKind, halfTagIn, keyIn } from '../../railml/catalogue/elements.ts';
  import type { Values } from '../../railml/catalogue/field.ts';
  import { fieldsOfKind } from '../../railml/catalogue/index.ts';
  import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { TypedPlace } from './place.svelte.ts';
  import PlaceFields from './PlaceFields.svelte';
  import { perform } from './run.ts';
  import ValueField from './ValueField.svelte';

  const { kind, near }: { kind: Kind; near: Detail | null } = $props();
  const version = app.status?.version ?? '3.2';
  let place = $state.raw(untrack(() => new TypedPlace(near)));
  let halves = $state<'both' | 'physical' | 'interlocking'>('both');
  const values: Values = $state({});

  const element = $derived(elementsOfKind(version, kind)[0]);
  const half = $derived(element?.half);
  // Where nothing is asked of a half, it is added later in the details.
  const hasHalves = $derived(half !== undefined && DECLARED[kind].askedFirst.includes(half.tag));
  const isLocated = $derived(
    fieldsOfKind(version, kind).some((field) => field.key === 'pos' || field.key === 'netElementRef') &&
      halves !== 'interlocking',
  );
  const fields = $derived(
    fieldsOfKind(version, kind).filter(({ key, readOnly }) => {
      const isWanted =
        !hasHalves || halves === 'both' || (halfTagIn(key) !== undefined) === (halves === 'interlocking');
      return (
        isWanted &&
        (!readOnly || key === 'device') &&
        (DECLARED[kind].askedFirst.split(' ').includes(key) ||
          (halves === 'interlocking' && /refersTo|IL.designator/.test(key)))
      );
    }),
  );

  function create(): Promise<void> {
    const inputs: Values = Object.fromEntries(fields.map(({ key }) => [key, values[key] ?? null]));
    if (isLocated && (place.track || place.text)) {
      const { track, mileage = null, along = null } = place.value;
      if (!track) throw new Error('Choose a track.');
      Object.assign(inputs, { track, mileage }, along === null ? {} : { along });
    }
    if (half && hasHalves && halves !== 'physical')
      inputs[keyIn(half.tag, 'id')] = `${half.idPrefix}_${crypto.randomUUID()}`;
    if (hasHalves && halves === 'both') inputs['id'] = `${element?.idPrefix}_${crypto.randomUUID()}`;
    return perform(() => call('add', { kind, inputs }), kind);
  }
</script>

<Dialog title="New {DECLARED[kind].one}" width={540} confirm={{ label: 'Create', run: create }}>
  {#if isLocated}<PlaceFields bind:place />{/if}
  <div class="fields">
    {#each fields as field (field.key)}<ValueField {field} bind:value={values[field.key]} />{/each}
    {#if hasHalves}
      <label class="labelled">
        <span>It exists</span>
        <select bind:value={halves}>
          <option value="both">At the track and in the interlocking</option>
          <option value="physical">At the track only</option>
          <option value="interlocking">In the interlocking only</option>
        </select>
      </label>
    {/if}
  </div>
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 12px 8px;
  }
</style>
