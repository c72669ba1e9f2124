<script lang="ts">
  /** No undo brings back what is discarded, so it takes a second press. */
  const { ondiscard }: { ondiscard: () => unknown } = $props();
  let isAsking = $state(false);
</script>

<button
  type="button"
  class={['button', { isAsking }]}
  onclick={() => (isAsking ? ondiscard() : (isAsking = true))}
  onblur={() => (isAsking = false)}
>
  {isAsking ? 'Discard for good?' : 'Discard'}
</button>

<style>
  .isAsking,
  .isAsking:hover:enabled {
    border-color: var(--error);
    color: var(--error);
  }
</style>
