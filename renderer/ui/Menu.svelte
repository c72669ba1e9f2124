<script lang="ts">
  import { DropdownMenu } from 'bits-ui';
  import type { Snippet } from 'svelte';
  import type { MenuItem } from './menu-item.ts';

  interface Props {
    /** Null draws a line. */
    items: (MenuItem | null)[];
    class?: string;
    label?: string;
    children: Snippet;
  }

  const { items, class: look = 'button', label, children }: Props = $props();
  let trigger: HTMLElement | null = $state(null);

  /** The focus goes back first, so that a dialog which the item opens returns it there. */
  function choose(item: MenuItem): void {
    setTimeout(() => {
      trigger?.focus();
      void item.run();
    });
  }
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger bind:ref={trigger} class={look} aria-label={label} title={label}>
    {@render children()}
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="popup" align="end" sideOffset={4} preventScroll={false}>
      {#each items as item, index (index)}
        {#if item}
          <DropdownMenu.Item class="popup-item" disabled={item.disabled} onSelect={() => choose(item)}>
            <span class="grow">{item.label}</span>
            {#if item.hint}<span class="muted small hint">{item.hint}</span>{/if}
          </DropdownMenu.Item>
        {:else}
          <hr />
        {/if}
      {/each}
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>

<style>
  .hint {
    margin-left: 18px;
  }

  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
