<script lang="ts">
  import Crosshair from '@lucide/svelte/icons/crosshair';

  const { onclick }: { onclick(): void } = $props();
</script>

<button type="button" class="button" {onclick}><Crosshair />Point at the plan</button>

<style>
  button {
    justify-self: start;
  }
</style>
