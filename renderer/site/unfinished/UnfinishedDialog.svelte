<script lang="ts">
  import { unfinished } from '../../state/unfinished.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';
  import UnfinishedList from './UnfinishedList.svelte';
</script>

<Dialog title="Unfinished" width={660}>
  {#if unfinished.all.length > 0}
    <p class="muted">The workspace keeps these, but they are neither records nor changes until you finish them.</p>
    <UnfinishedList />
  {:else}<p>Nothing is unfinished.</p>{/if}
</Dialog>
