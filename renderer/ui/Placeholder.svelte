<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    text?: string;
    children?: Snippet;
  }

  const { title, text, children }: Props = $props();
</script>

<div class="placeholder">
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .placeholder {
    display: grid;
    flex: 1;
    gap: 8px;
    place-content: center;
    justify-items: center;
    padding: 32px;
    text-align: center;
  }

  h2 {
    font-size: 16px;
    font-weight: 600;
  }

  p {
    max-width: 46ch;
  }

  .row {
    flex-wrap: wrap;
    justify-content: center;
    margin-top: 6px;
  }
</style>
