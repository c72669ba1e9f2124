<script lang="ts">
  import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';

  const { kind }: { kind: Kind } = $props();
</script>

<svg class="lucide" viewBox="0 0 24 24" aria-hidden="true"><path d={DECLARED[kind].icon} /></svg>

<style>
  path {
    fill: none;
    stroke: currentcolor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
