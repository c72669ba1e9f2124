<script lang="ts">
  import Dialog from '../../ui/Dialog.svelte';
  import Photo from './Photo.svelte';

  const { id, title }: { id: string; title: string } = $props();
</script>

<Dialog {title} width={1000}><Photo {id} size="full" alt={title} /></Dialog>
