<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    value: string;
    unit?: string;
    /** Called on Enter or on leaving, if the text was changed. */
    oncommit: (text: string) => void;
  }

  const { value, unit, oncommit, ...rest }: Props = $props();
  let typed: string | null = $state(null);

  function commit(): void {
    const text = typed;
    typed = null;
    if (text !== null && text !== value) oncommit(text);
  }

  function onkeydown(event: KeyboardEvent): void {
    // Enter on a refused value tries it again.
    if (event.key === 'Enter' && typed === null && rest['aria-invalid']) oncommit(value);
    else if (event.key === 'Enter') commit();
    if (event.key !== 'Escape' || typed === null) return;
    typed = null;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<span class="text grow">
  <input
    {...rest}
    style:padding-right={unit ? `${unit.length + 1.5}ch` : undefined}
    autocomplete="off"
    spellcheck="false"
    data-typing={typed === null ? undefined : 'yes'}
    value={typed ?? value}
    oninput={(event) => (typed = event.currentTarget.value)}
    onblur={commit}
    {onkeydown}
  />
  {#if unit}<span class="unit muted small">{unit}</span>{/if}
</span>

<style>
  .text {
    position: relative;
    display: flex;
    align-items: center;
  }

  .unit {
    position: absolute;
    right: 8px;
    pointer-events: none;
  }
</style>
