<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import type { Value } from '../../railml/catalogue/field.ts';
  import { plainText } from '../../railml/catalogue/values.ts';
  import { call } from '../backend/client.svelte.ts';
  import { toInputs } from '../form/form.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { notationOf } from '../ui/mileage.ts';
  import { perform } from './run.ts';
  import ValueField from './ValueField.svelte';

  const { keys }: { keys: number[] } = $props();
  const fields = navigation.fields.filter((field) => !field.readOnly && field.type !== 'id');
  let key = $state(navigation.columns.findLast((field) => !field.readOnly)?.key ?? fields[0]?.key ?? '');
  let value: Value | undefined = $state();
  const field = $derived(fields.find((each) => each.key === key));
</script>

<Dialog
  title="Set one field on {counted(keys.length, 'row')}"
  confirm={{
    label: 'Apply to all',
    run: () => perform(() => call('setMany', { keys, inputs: toInputs([[key, value ?? null]], notationOf()) })),
  }}
>
  <label class="labelled">
    <span>Field</span>
    <select bind:value={key} onchange={() => (value = undefined)}>
      {#each fields as each (each.key)}<option value={each.key}>{each.label}</option>{/each}
    </select>
  </label>
  {#key key}{#if field}<ValueField {field} bind:value />{/if}{/key}
  <p class="muted small">
    {plainText(value) === ''
      ? 'With no value, the field is cleared on every row.'
      : 'It is one undo step. If one row refuses, none changes.'}
  </p>
</Dialog>
