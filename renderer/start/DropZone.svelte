<script lang="ts">
  import { sendFile } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { bringCsv, openWith } from '../state/opening.ts';

  let hovering = $state(false);

  function over(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    hovering = !app.progress && !app.dialog;
  }

  function drop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    hovering = false;
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    if (app.progress) return;
    if (app.status && /\.(csv|tsv)$/i.test(file.name)) void bringCsv(file);
    else void openWith(() => sendFile('open', file));
  }
</script>

<svelte:window ondragover={over} ondragleave={(event) => (hovering &&= event.relatedTarget !== null)} ondrop={drop} />

{#if hovering}<div>Drop the file to open it</div>{/if}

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
    opacity: 0.95;
    pointer-events: none;
  }
</style>
