<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { count, proceed }: { count: number; proceed: () => Promise<void> } = $props();
  const errors = new Resource(() => call('problems', { severities: ['error'], origin: 'new', limit: 5 }));

  function review(): void {
    app.closeDialog();
    navigation.problemOrigin = 'new';
    navigation.go('problems');
  }
</script>

<Dialog
  title="Your edits have made {counted(count, 'error')}"
  width={560}
  confirm={{ label: 'Export anyway', run: proceed }}
>
  {#each errors.value ?? [] as { label, message }, index (index)}<p class="note error">
      <strong>{label}</strong>: {message}
    </p>{/each}
  {#snippet extra()}<button type="button" class="button" onclick={review}>Show in Problems</button>{/snippet}
</Dialog>
