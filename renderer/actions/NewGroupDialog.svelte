<script lang="ts">
  import { untrack } from 'svelte';
  import type { Detail } from '../../service/api/types.ts';
  import { typedNumber } from '../../railml/fields/input.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import OrientationField from './OrientationField.svelte';
  import { TypedPlace } from './place.svelte.ts';
  import PlaceFields from './PlaceFields.svelte';
  import { perform } from './run.ts';

  const { near }: { near: Detail | null } = $props();
  const hasIdentity = app.status?.version !== '3.1';
  let place = $state.raw(untrack(() => new TypedPlace(near)));
  let orientation: 'nominal' | 'reverse' = $state('nominal');
  let [name, count, spacing] = $state(['', '2', '3']);
  let typedCountry: string | undefined = $state();
  let typedNumberOfGroup: string | undefined = $state();
  const suggested = new Resource(() => call('suggestIdentity', { countryID: typedNumber(typedCountry ?? '') }));
  const countryID = $derived(typedCountry ?? String(suggested.value?.countryID ?? ''));
  const groupID = $derived(typedNumberOfGroup ?? String(suggested.value?.groupID ?? ''));

  function create(): Promise<void> {
    return perform(
      () => call('newGroup', { place: place.value, name, orientation, countryID, groupID, count, spacing }),
      'balise-groups',
    );
  }
</script>

<Dialog title="New balise group" width={540} confirm={{ label: 'Create', run: create }}>
  <PlaceFields bind:place />
  <div class="row">
    <OrientationField bind:value={orientation} />
    <div class="row grow">
      <label class="labelled"><span>Balises</span><input inputmode="numeric" bind:value={count} /></label>
      <label class="labelled"><span>Spacing (m)</span><input inputmode="decimal" bind:value={spacing} /></label>
    </div>
  </div>
  <div class="row">
    <label class="labelled">
      <span>Name</span><input bind:value={name} placeholder={hasIdentity && groupID ? `BG ${groupID}` : ''} />
    </label>
    {#if hasIdentity}
      <div class="row grow">
        <label class="labelled">
          <span>NID_C</span><input inputmode="numeric" bind:value={() => countryID, (text) => (typedCountry = text)} />
        </label>
        <label class="labelled">
          <span>NID_BG</span><input
            inputmode="numeric"
            bind:value={() => groupID, (text) => (typedNumberOfGroup = text)}
          />
        </label>
      </div>
    {/if}
  </div>
  <p class="muted small">
    The place is that of the first balise. {hasIdentity
      ? 'The suggested NID_BG is the next free one in this file.'
      : 'railML 3.1 has no place for NID_C and NID_BG.'}
  </p>
</Dialog>
