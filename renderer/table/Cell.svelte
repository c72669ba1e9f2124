<script lang="ts">
  import type { Row, Targets } from '../../service/api/types.ts';
  import { displayValue, isMileage } from '../../railml/catalogue/display.ts';
  import type { Field } from '../../railml/catalogue/field.ts';
  import { mileageFigure } from '../../railml/catalogue/mileage.ts';
  import { firstsOf } from '../../railml/catalogue/values.ts';
  import { nameOf, targetOf } from '../ui/format.ts';
  import { notationOf } from '../ui/mileage.ts';
  import StateTag from '../ui/StateTag.svelte';
  import { isNumberColumn } from './layout.ts';

  const { field, row, targets }: { field: Field; row: Row; targets: Targets } = $props();

  const value = $derived(row.values[field.key]);
  const origin = $derived(row.origins[field.key]);
  const standsIn = $derived(field.key === 'name' && !value);
  const isUncertain = $derived(field.key === 'mileage' && row.values['isMileageUncertain'] === true);
  const text = $derived.by(() => {
    if (standsIn) return row.label;
    if (isMileage(field) && typeof value === 'number')
      return (isUncertain ? '≈ ' : '') + mileageFigure(value, notationOf(row.values['line']), 'rounded');
    if (field.type === 'reference')
      return firstsOf(field, value)
        .map((id) => {
          const target = targetOf(targets, id);
          return target ? nameOf(target) : id;
        })
        .join(', ');
    return displayValue(field, value);
  });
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
  title={[text + remark, isUncertain && 'Uncertain: the mileage and the lengths do not add up here.']
    .filter(Boolean)
    .join('\n')}
>
  {#if field.key === 'name'}<span class="clip">{text}</span><StateTag values={row.values} />{:else}{text}{/if}
</span>

<style>
  [role='gridcell'] {
    padding: 0 7px;
    line-height: 24px;
  }

  [role='gridcell'].number {
    padding-right: 12px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .name {
    display: flex;
    gap: 6px;
    align-items: center;
    font-weight: 550;
  }

  .borrowed {
    color: var(--muted);
    font-style: italic;
  }

  .edited {
    min-height: 24px;
    border-radius: 4px;
    background: var(--edited-soft);
    color: var(--edited);
    font-weight: 650;
  }
</style>
