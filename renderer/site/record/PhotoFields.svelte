<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import ImagePlus from '@lucide/svelte/icons/image-plus';
  import X from '@lucide/svelte/icons/x';
  import Photo from '../photos/Photo.svelte';
  import type { Draft } from './draft.svelte.ts';

  const { draft, oncamera }: { draft: Draft; oncamera: () => void } = $props();
  let picker: HTMLInputElement;

  function picked(): void {
    draft.attach([...(picker.files ?? [])]);
    picker.value = '';
  }

  function ondrop(event: DragEvent): void {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length > 0) event.preventDefault();
    draft.attach(files);
  }
</script>

<svelte:document {ondrop} onpaste={(event) => draft.attach([...(event.clipboardData?.files ?? [])])} />

<div class="row wrap">
  <input bind:this={picker} type="file" hidden multiple accept="image/jpeg,image/png,image/webp" onchange={picked} />
  <button type="button" class="button" onclick={oncamera}><Camera />Camera…</button>
  <button type="button" class="button" title="You can also paste or drop them" onclick={() => picker.click()}>
    <ImagePlus />Add photos…
  </button>
  {#each draft.typed.photos as id, index (id)}
    <span class="row photo">
      <Photo {id} size="thumbnail" alt="Photo {index + 1}" />
      <button
        type="button"
        class="icon-button"
        aria-label="Leave out photo {index + 1}"
        onclick={() => draft.typed.photos.splice(index, 1)}
      >
        <X />
      </button>
    </span>
  {/each}
</div>
{#if draft.failure}<p class="note error" role="alert">{draft.failure}</p>{/if}

<style>
  .photo {
    gap: 0;
  }
  .photo :global(img) {
    height: 48px;
  }
</style>
