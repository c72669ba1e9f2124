<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import type { Field } from '../../railml/catalogue/field.ts';
  import { joinItem, splitItem, type Item } from '../../railml/catalogue/values.ts';
  import type { Targets } from '../../service/api/types.ts';
  import Control from './Control.svelte';

  interface Props {
    field: Field;
    items: string[];
    id?: string;
    targets?: Targets;
    near?: number | null;
    invalid?: boolean;
    oncommit: (items: string[]) => void;
  }

  const { field, items, id, targets, near, invalid, oncommit }: Props = $props();
  /** An item that is being put together, and is committed once it has a value. */
  let fresh: Item | null = $state(null);
  let holder: HTMLElement;
  const shown: Item[] = $derived([...items.map((item) => splitItem(field, item)), ...(fresh ? [fresh] : [])]);

  function change(index: number, item: Item): void {
    if (index === items.length) {
      fresh = item[0] ? null : item;
      if (fresh) return;
    }
    // A trailing "@" says that the second part is meant to be empty.
    const text = field.second && item[1] === null ? `${item[0]}@` : joinItem(field, item);
    oncommit(items.toSpliced(index, 1, ...(item[0] ? [text] : [])));
  }

  async function add(): Promise<void> {
    fresh = ['', null];
    await tick();
    holder.querySelector<HTMLElement>('.item:last-of-type :is(input, select)')?.focus();
  }

  function remove(index: number): void {
    if (index === items.length) fresh = null;
    else oncommit(items.toSpliced(index, 1));
  }
</script>

<div class="list grow" role="group" aria-label={field.label} bind:this={holder}>
  {#each shown as [first, second], index (index)}
    <div class="item">
      <Control
        domain={field}
        value={first}
        id={index === 0 ? id : undefined}
        label="{field.label} {index + 1}"
        placeholder={field.values ? 'choose…' : undefined}
        {targets}
        {near}
        {invalid}
        oncommit={(text) => change(index, [text, second])}
      />
      <button
        type="button"
        class="icon-button"
        aria-label="Remove {field.label} {index + 1}"
        title="Remove"
        onclick={() => remove(index)}
      >
        <X />
      </button>
      {#if field.second}
        <span class="row second">
          <span class="muted small">{field.second.label}</span>
          <Control
            domain={field.second}
            value={second ?? ''}
            label="{field.second.label} of {field.label} {index + 1}"
            invalid={invalid && second === null}
            oncommit={(text) => change(index, [first, text || null])}
          />
        </span>
      {/if}
    </div>
  {/each}
  {#if !fresh && items.length < (field.maxItems ?? Infinity)}
    <button
      type="button"
      id={shown.length === 0 ? id : undefined}
      class="add row link small"
      aria-label="Add to {field.label}"
      onclick={add}
    >
      <Plus />Add
    </button>
  {/if}
</div>

<style>
  .list {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
  }

  .item {
    display: grid;
    grid-template-columns: minmax(0, 1fr) max(26px, var(--target));
    gap: 2px;
  }

  .icon-button {
    width: 26px;
  }

  .second {
    --control: max(28px, var(--target));
  }

  .add {
    gap: 2px;
    justify-self: start;
    height: 26px;
    padding-right: 8px;
  }

  .add:only-child {
    height: var(--control);
  }
</style>
