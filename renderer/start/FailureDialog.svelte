<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  const { title, message }: { title: string; message: string } = $props();
</script>

<Dialog {title} width={520}>
  <p class="note error" role="alert">{message}</p>
  <p class="muted">Nothing was changed.</p>
</Dialog>
