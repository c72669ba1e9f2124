<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { call } from '../backend/client.svelte.ts';
  import UnfinishedList from '../site/unfinished/UnfinishedList.svelte';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { unfinished } from '../state/unfinished.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  /** `count` is that of the errors which the edits have made. */
  const { count, proceed }: { count: number; proceed: () => Promise<void> } = $props();
  const errors = new Resource(() => call('problems', { severities: ['error'], origin: 'new', limit: 5 }));
  const leftOut = $derived(
    `${counted(unfinished.all.length, 'unfinished entry is', 'unfinished entries are')} not in the export`,
  );

  function review(): void {
    app.closeDialog();
    navigation.problemOrigin = 'new';
    navigation.go('problems');
  }
</script>

<Dialog
  title={count > 0 ? `Your edits have made ${counted(count, 'error')}` : leftOut}
  width={600}
  confirm={{ label: 'Export anyway', run: proceed }}
>
  {#each errors.value ?? [] as { label, message }, index (index)}<p class="note error">
      <strong>{label}</strong>: {message}
    </p>{/each}
  {#if count > 0 && unfinished.all.length > 0}<h3 class="heading">{leftOut}</h3>{/if}
  <UnfinishedList />
  {#snippet extra()}
    {#if count > 0}<button type="button" class="button" onclick={review}>Show in Problems</button>{/if}
  {/snippet}
</Dialog>
