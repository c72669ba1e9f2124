<script lang="ts">
  import { call, messageOf } from '../../backend/client.svelte.ts';

  const { id, size, alt }: { id: string; size: 'thumbnail' | 'full'; alt: string } = $props();
  const url = $derived(call('photo', { id, size }));
</script>

{#await url then src}<img {src} {alt} class={size} />{:catch error}<span class="note error">
    {messageOf(error)}
  </span>{/await}

<style>
  img {
    display: block;
    border-radius: 4px;
  }
  .thumbnail {
    height: 72px;
  }
  .full {
    max-width: 100%;
    max-height: calc(100vh - 190px);
    margin: auto;
  }
</style>
