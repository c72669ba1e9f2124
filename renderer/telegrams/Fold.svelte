<script lang="ts">
  import type { Snippet } from 'svelte';

  /** What is folded away is not built, as a list may have hundreds of them. */
  const { title, children }: { title: string; children: Snippet } = $props();
  let open = $state(false);
</script>

<details bind:open>
  <summary class="link small">{title}</summary>
  {#if open}<div class="card">{@render children()}</div>{/if}
</details>

<style>
  summary {
    width: fit-content;
    padding-block: max(4px, (var(--target) - 17px) / 2);
    cursor: pointer;
  }
</style>
