<script lang="ts">
  import ArrowLeft from '@lucide/svelte/icons/arrow-left';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import X from '@lucide/svelte/icons/x';
  import { capitalised } from '../../railml/catalogue/display.ts';
  import { isHalfTag, nounFor } from '../../railml/catalogue/elements.ts';
  import { numberOf, textOf } from '../../railml/catalogue/values.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { actionsFor } from '../actions/menus.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { targetOf } from '../ui/format.ts';
  import Menu from '../ui/Menu.svelte';
  import { km } from '../ui/mileage.ts';
  import StateTag from '../ui/StateTag.svelte';

  const { detail }: { detail: Detail } = $props();

  const track = $derived(targetOf(detail.targets, textOf(detail.values['track']) ?? ''));
  const stationId = $derived(textOf(detail.values['station']));
  const station = $derived(stationId && (targetOf(detail.targets, stationId)?.label ?? stationId));
  const place = $derived(
    [
      capitalised(nounFor(app.status?.version ?? '3.2', detail)) +
        (isHalfTag(detail.tag) ? (detail.isListed ? ', in the interlocking only' : ', further interlocking half') : ''),
      !detail.whereabouts && station,
      track?.label,
      detail.whereabouts,
      !detail.whereabouts && km({ mileage: numberOf(detail.values['mileage']), line: detail.values['line'] }),
      textOf(detail.values['meaning']),
    ]
      .filter(Boolean)
      .join(' · '),
  );
</script>

<header>
  <div class="row">
    {#if navigation.trail.length > 0}
      <button class="icon-button back" aria-label="Back" title="Back (Alt+←)" onclick={() => navigation.back()}>
        <ArrowLeft />
      </button>
    {/if}
    <h2 class="clip" title={detail.fullLabel}>{detail.fullLabel}</h2>
    {#if detail.edited.length > 0}<span class="tag edited">{detail.isNew ? 'new' : 'edited'}</span>{/if}
    <StateTag values={detail.values} />
    <span class="grow"></span>
    <Menu items={actionsFor(detail)} class="button quiet">Actions<ChevronDown /></Menu>
    <button class="icon-button" aria-label="Close the details" title="Close" onclick={() => navigation.closeDetails()}>
      <X />
    </button>
  </div>
  <p class="muted clip" title={place}>{place}</p>
</header>

<style>
  header {
    padding: 8px 8px 2px 14px;
  }

  h2 {
    font-size: 18px;
    font-weight: 650;
  }

  .back {
    margin: 0 -6px 0 -8px;
  }
</style>
