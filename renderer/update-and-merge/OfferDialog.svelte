<script lang="ts">
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { openWith, review } from '../state/commands.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { name }: { name: string } = $props();

  function update(): void {
    app.closeDialog();
    void review(() => call('answerOffer', { answer: 'update' }).then(() => true));
  }

  function openSeparately(): void {
    app.closeDialog();
    void openWith(() => call('answerOffer', { answer: 'separately' }));
  }

  function decline(): void {
    app.closeDialog();
    void app.attempt(() => call('answerOffer', { answer: 'no' }));
  }
</script>

<Dialog
  title="{name} has changed"
  width={560}
  dismiss="Not now"
  ondismiss={decline}
  confirm={{ label: 'Update…', run: update }}
>
  <p>
    This is your work on the file as it was. Update carries your changes and site records onto the new file, and first
    shows you what comes in.
  </p>
  {#snippet extra()}<button type="button" class="button" onclick={openSeparately}>Open it on its own</button>{/snippet}
</Dialog>
