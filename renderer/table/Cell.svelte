<script lang="ts">
  import type { Row, Targets } from '../../electron/service/api/types.ts';
  import { displayValue, isMileage, kilometres } from '../../railml/catalogue/display.ts';
  import type { Field } from '../../railml/catalogue/field.ts';
  import { firstsOf } from '../../railml/catalogue/values.ts';
  import { targetOf } from '../ui/format.ts';
  import { isNumberColumn } from './layout.ts';

  const { field, row, targets }: { field: Field; row: Row; targets: Targets } = $props();

  const value = $derived(row.values[field.key]);
  const origin = $derived(row.origins[field.key]);
  const standsIn = $derived(field.key === 'name' && !value);
  const text = $derived.by(() => {
    if (standsIn) return row.label;
    if (isMileage(field) && typeof value === 'number') return kilometres(value);
    if (field.type === 'reference')
      return firstsOf(field, value)
        .map((id) => targetOf(targets, id)?.label ?? id)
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
  title={text + remark}
>
  {text}
</span>

<style>
  span {
    padding: 0 7px;
    line-height: 24px;
  }

  .number {
    padding-right: 12px;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  .name {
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
