<script lang="ts">
  import { isMileage } from '../../railml/catalogue/display.ts';
  import type { Field, Value } from '../../railml/catalogue/field.ts';
  import { itemsOf, plainText } from '../../railml/catalogue/values.ts';
  import Control from '../form/Control.svelte';
  import ListControl from '../form/ListControl.svelte';
  import { notationOf, unitOf } from '../ui/mileage.ts';

  let { field, value = $bindable() }: { field: Field; value: Value | undefined } = $props();
</script>

<div class="labelled" title={field.help}>
  <span>{field.label}{field.required ? ' (required)' : ''}</span>
  {#if field.list}
    <ListControl {field} items={itemsOf(value)} oncommit={(items) => (value = items)} />
  {:else}
    <Control
      domain={isMileage(field) ? { ...field, unit: unitOf(notationOf()) } : field}
      value={plainText(value)}
      oncommit={(text) => (value = text)}
    />
  {/if}
</div>
