<script lang="ts">
  import { sendFile } from '../backend/client.svelte.ts';
  import { picturesAmong } from '../site/photos/store.ts';
  import { openRecord } from '../site/record/open.ts';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { bringTable, openWith } from '../state/opening.ts';
  import { checkDropped, isTelegramFile } from '../telegrams/open.ts';

  let hovering = $state(false);

  function over(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = !app.progress && !app.dialog;
  }

  /** A picture starts a site record of the selected asset. */
  function attach(files: FileList | undefined): void {
    const photos = picturesAmong(files);
    if (photos.length === 0 || !app.status || app.dialog) return;
    if (navigation.selected === null)
      messages.say('Select the asset that the photo shows, then add it again.', 'warning');
    else void openRecord(navigation.selected, { photos });
  }

  function drop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    const [file] = files;
    hovering = false;
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    if (app.progress) return;
    if (files.some(isTelegramFile)) checkDropped(files);
    else if (app.status && picturesAmong(event.dataTransfer?.files).length > 0) attach(event.dataTransfer?.files);
    else if (app.status && /\.(csv|tsv|xls[xmb]?|ods)$/i.test(file.name)) void bringTable(file);
    else void openWith(() => sendFile('open', file));
  }
</script>

<svelte:window
  ondragover={over}
  ondragleave={(event) => (hovering &&= event.relatedTarget !== null)}
  ondrop={drop}
  onpaste={(event) => attach(event.clipboardData?.files)}
/>

{#if hovering}<div>
    {#if !app.status}Drop the file to open it
    {:else if navigation.selected === null}Drop a file to open it, or telegrams to check them
    {:else}Drop a file to open it, telegrams to check them, or a photo to record it{/if}
  </div>{/if}

<style>
  div {
    position: fixed;
    z-index: 50;
    inset: 12px;
    display: grid;
    place-content: center;
    border: 3px dashed var(--accent);
    border-radius: 14px;
    background: var(--selected);
    font-size: 20px;
    font-weight: 600;
    text-align: center;
    opacity: 0.95;
    pointer-events: none;
  }
</style>
