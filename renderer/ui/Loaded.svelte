<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Resource } from '../state/resource.svelte.ts';
  import Placeholder from './Placeholder.svelte';

  interface Props {
    resource: Resource<T>;
    children: Snippet<[T]>;
  }

  const { resource, children }: Props = $props();
</script>

{#if resource.error}
  <Placeholder title="This could not be loaded" text={resource.error}>
    <button class="button" onclick={() => resource.retry()}>Try again</button>
  </Placeholder>
{:else if resource.value === undefined}
  <p class="muted" role="status">Loading…</p>
{:else}
  {@render children(resource.value)}
{/if}

<style>
  /* Most loads are over before this appears. */
  p {
    padding: 24px;
    text-align: center;
    animation: appear 0s 0.25s backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
