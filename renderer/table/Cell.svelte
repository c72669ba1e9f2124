<script lang="ts">
  import type { Row, Targets } from '../../service/api/types.ts';
  import type { Field } from '../../railml/catalogue/field.ts';
  import StateTag from '../ui/StateTag.svelte';
  import { cellText, isUncertain, type Context } from './cell-text.ts';
  import { insetOf, isNumberColumn } from './layout.ts';

  interface Props {
    field: Field;
    spare: number;
    row: Row;
    targets: Targets;
    context: Context;
  }

  const { field, spare, row, targets, context }: Props = $props();

  const origin = $derived(row.origins[field.key]);
  const standsIn = $derived(field.key === 'name' && !row.values['name']);
  const text = $derived(cellText(field, row, targets, context));
  const remark = $derived(
    typeof origin === 'number' ? ' (inherited)' : origin && !field.readOnly ? ' (worked out, not stated)' : '',
  );
</script>

<span
  role="gridcell"
  class={[
    'clip',
    {
      number: isNumberColumn(field),
      name: field.key === 'name',
      borrowed: remark,
      muted: standsIn,
      edited: row.edited.includes(field.key),
    },
  ]}
  style:padding-right={insetOf(field, spare)}
  title={[
    cellText(field, row, targets) + remark,
    isUncertain(field, row) && 'Uncertain: the mileage and the lengths do not add up here.',
  ]
    .filter(Boolean)
    .join('\n')}
>
  {#if field.key === 'name'}
    <span class="clip">
      {text}{#if row.qualifier}<span class="qualifier">{` ${row.qualifier}`}</span>{/if}
    </span><StateTag values={row.values} />
  {:else}{text}{/if}
</span>

<style>
  [role='gridcell'] {
    padding: 0 7px;
    line-height: 24px;
  }

  [role='gridcell'].number {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .name {
    display: flex;
    gap: 6px;
    align-items: center;
    font-weight: 550;
  }

  .qualifier {
    margin-left: 3px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 400;
  }

  .borrowed {
    color: var(--muted);
    font-style: italic;
  }

  [role='gridcell'].edited {
    min-height: 24px;
    border-radius: 4px;
    background: var(--edited-soft);
    color: var(--edited);
    font-weight: 650;
  }
</style>
