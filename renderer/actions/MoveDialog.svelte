<script lang="ts">
  import { untrack } from 'svelte';
  import type { Detail } from '../../electron/service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { TypedPlace } from './place.svelte.ts';
  import PlaceFields from './PlaceFields.svelte';
  import { perform } from './run.ts';

  const { detail }: { detail: Detail } = $props();
  let place = $state.raw(untrack(() => new TypedPlace(detail)));
</script>

<Dialog
  title="Move {detail.label}"
  width={540}
  confirm={{ label: 'Move', run: () => perform(() => call('move', { key: detail.key, place: place.value })) }}
>
  <PlaceFields bind:place />
  {#if detail.kind === 'balise-groups'}
    <p class="muted small">Its balises move with it, and keep their distances.</p>
  {:else if detail.group}
    <p class="muted small">
      The distances to its neighbours are updated, and the group’s location if this is the first balise.
    </p>
  {/if}
</Dialog>
