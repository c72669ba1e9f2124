<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import { counted } from '../../railml/catalogue/display.ts';
  import Popover from '../ui/Popover.svelte';

  const { notes }: { notes: string[] } = $props();
</script>

<Popover label={counted(notes.length, 'note')}>
  {#snippet icon()}<Info />{/snippet}
  <p><strong>What the file leaves open on this sheet</strong></p>
  {#each notes as note (note)}<p>{note}</p>{/each}
</Popover>

<style>
  p {
    max-width: 440px;
    padding: 4px 8px;
  }
</style>
