<script lang="ts">
  import { Popover } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    open?: boolean;
    /** Whether its button shows only the icon. */
    isCompact?: boolean;
    icon: Snippet;
    children: Snippet;
  }

  let { label, open = $bindable(false), isCompact = false, icon, children }: Props = $props();
</script>

<Popover.Root bind:open>
  {#if isCompact}
    <Popover.Trigger class="icon-button" aria-label={label} title={label}>{@render icon()}</Popover.Trigger>
  {:else}
    <Popover.Trigger class="button quiet">{@render icon()}{label}</Popover.Trigger>
  {/if}
  <Popover.Portal>
    <Popover.Content class="popup" align="end" sideOffset={4} role="dialog" aria-label={label}>
      {#if open}{@render children()}{/if}
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>
