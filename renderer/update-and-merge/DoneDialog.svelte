<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { travel } from '../state/undo.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { label, changed }: { label: string; changed: boolean } = $props();
  const problems = new Resource(async () => (changed ? call('newProblems', {}) : null));

  function leave(next: () => void): void {
    app.closeDialog();
    next();
  }

  function showProblems(): void {
    navigation.problemOrigin = 'new';
    navigation.go('problems');
  }
</script>

<Dialog title={changed ? `Done: ${label}` : 'There is nothing new'} width={600}>
  {#if problems.value?.count}
    <p>The edits together make {counted(problems.value.count, 'problem')} that the railML file does not have:</p>
    {#each problems.value.first as { label: name, message, severity }, index (index)}<p class="note {severity}">
        <strong>{name}</strong>: {message}
      </p>{/each}
  {:else if problems.value}<p>The checks find no problem that the edits have made.</p>{/if}
  <p class="muted">
    {changed
      ? 'Undo takes it back, and a backup from before it is kept.'
      : 'This workspace already has all that the file holds.'}
  </p>
  {#snippet extra()}
    {#if changed}<button type="button" class="button" onclick={() => leave(() => void travel('undo'))}>
        Take it back
      </button>{/if}
    {#if problems.value?.count}<button type="button" class="button" onclick={() => leave(showProblems)}>
        Show in Problems
      </button>{/if}
  {/snippet}
</Dialog>
