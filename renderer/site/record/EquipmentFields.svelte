<script lang="ts">
  import { EQUIPMENT_WORDS, type EquipmentKey } from '../../../railml/catalogue/equipment.ts';
  import type { Equipment } from '../../../railml/site/record.ts';
  import type { Draft } from './draft.svelte.ts';

  const { draft, present }: { draft: Draft; present: Equipment } = $props();
  const { typed } = $derived(draft);
  const changesSerial = $derived(
    !typed.isReplacement && present.serial !== '' && ![present.serial, ''].includes(draft.equipment('serial').trim()),
  );
</script>

{#snippet field(key: EquipmentKey, label: string = EQUIPMENT_WORDS[key])}
  <label class="labelled">
    <span>{label}</span>
    <input
      name={key}
      maxlength="200"
      autocomplete="off"
      placeholder={typed.isReplacement ? '' : present[key]}
      bind:value={() => draft.equipment(key), (text) => (typed.equipment[key] = text)}
    />
  </label>
{/snippet}

<div class="row">{@render field('manufacturer')}{@render field('product')}</div>
<div class="row">
  {#if typed.isReplacement}
    <label class="labelled">
      <span>Old serial number</span>
      <input
        maxlength="200"
        autocomplete="off"
        bind:value={() => typed.oldSerial || present.serial, (text) => (typed.oldSerial = text)}
      />
    </label>
  {/if}
  {@render field('serial', typed.isReplacement ? 'New serial number' : undefined)}
</div>
<label class="row"><input type="checkbox" bind:checked={typed.isReplacement} />The unit was replaced</label>
{#if changesSerial}<p class="note warning small">
    It had {present.serial}. Unless the unit was replaced, this corrects that number.
  </p>{/if}
