<script lang="ts">
  import type { Kind } from '../../railml/catalogue/field.ts';

  const { kind }: { kind: Kind } = $props();

  const PATHS: Record<Kind, string> = {
    balises: 'M2 18h20M12 6l6 12H6z',
    'balise-groups': 'M1 18h22M7 8l5 10H2zM17 8l5 10H12z',
    signals: 'M8 22h8M12 22v-7M8 6a4 4 0 0 1 8 0v5a4 4 0 0 1-8 0zM12 6v.1M12 11v.1',
    aspects:
      'M12 7a5 5 0 1 0 .01 0zM12 1v2M12 21v2M1 12h2M21 12h2M4.2 4.2l1.5 1.5M18.3 18.3l1.5 1.5M4.2 19.8l1.5-1.5M18.3 5.7l1.5-1.5',
    tracks: 'M8 2v20M16 2v20M4 6h16M4 12h16M4 18h16',
  };
</script>

<svg class="lucide" viewBox="0 0 24 24" aria-hidden="true"><path d={PATHS[kind]} /></svg>

<style>
  path {
    fill: none;
    stroke: currentcolor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
</style>
