<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import type { Snippet } from 'svelte';
  import { counted } from '../../railml/catalogue/display.ts';
  import Popover from '../ui/Popover.svelte';

  /** `remarks` are what a narrow bar has no room for. */
  const { notes, remarks }: { notes: string[]; remarks?: Snippet } = $props();
</script>

<Popover label={remarks ? 'Notes on the plan' : counted(notes.length, 'note')} isCompact={remarks !== undefined}>
  {#snippet icon()}<Info />{/snippet}
  {#if remarks}<p class="row wrap">{@render remarks()}</p>{/if}
  {#if notes.length > 0}<p><strong>What the file leaves open on this sheet</strong></p>
  {:else}<p class="muted">The file leaves nothing open on this sheet.</p>{/if}
  {#each notes as note (note)}<p>{note}</p>{/each}
</Popover>

<style>
  p {
    max-width: 440px;
    padding: 4px 8px;
  }
</style>
