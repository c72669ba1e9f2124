<script lang="ts">
  import { app } from '../../state/app.svelte.ts';
  import Photo from './Photo.svelte';
  import PhotoDialog from './PhotoDialog.svelte';

  const { photos, label }: { photos: string[]; label: string } = $props();
</script>

{#if photos.length > 0}
  <div class="row wrap">
    {#each photos as photo, index (photo)}
      {@const title = `Photo ${index + 1} of ${label}`}
      <button aria-label={title} onclick={() => app.show(PhotoDialog, { id: photo, title })}>
        <Photo id={photo} size="thumbnail" alt={title} />
      </button>
    {/each}
  </div>
{/if}
