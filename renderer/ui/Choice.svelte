<script lang="ts" generics="T extends string | boolean">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    options: readonly T[];
    value: T | undefined;
    children: Snippet<[T]>;
  }

  /** One of a few, as large buttons in a row. */
  let { label, options, value = $bindable(), children }: Props = $props();
  const name = $props.id();
</script>

<div class="row" role="radiogroup" aria-label={label}>
  {#each options as option (option)}
    <label class="row">
      <input type="radio" {name} checked={option === value} onchange={() => (value = option)} />
      {@render children(option)}
    </label>
  {/each}
</div>

<style>
  div {
    gap: 6px;
  }
  label {
    flex: 1 1 auto;
    gap: 6px;
    min-height: 40px;
    padding: 0 9px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    font-weight: 550;
    white-space: nowrap;
    cursor: pointer;
  }
  label:has(:checked) {
    border-color: var(--accent);
    background: var(--selected);
  }
</style>
