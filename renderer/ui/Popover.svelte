<script lang="ts">
  import { Popover } from 'bits-ui';
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    open?: boolean;
    icon: Snippet;
    children: Snippet;
  }

  let { label, open = $bindable(false), icon, children }: Props = $props();
</script>

<Popover.Root bind:open>
  <Popover.Trigger class="button quiet">{@render icon()}{label}</Popover.Trigger>
  <Popover.Portal>
    <Popover.Content class="popup" align="end" sideOffset={4} role="dialog" aria-label={label}>
      {#if open}{@render children()}{/if}
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>
