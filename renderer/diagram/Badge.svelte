<script lang="ts">
  /** A state as a shape of 11 by 11 pixels, so that it is told without its colour. */
  const { name, x = 0, y = 0 }: { name: string; x?: number; y?: number } = $props();

  const SHAPES: Record<string, [outline: string, sign: string]> = {
    // A fault in the data is a sheet of paper, so that it is not taken for one at the track.
    error: ['M1 0h6l3 3v8H1z', 'M3.8 4.8l3.4 3.4M7.2 4.8L3.8 8.2'],
    warning: ['M1.5.5h5.3l2.7 2.7v7.3h-8z', 'M5.5 3.5v2.6M5.5 8.4v.1'],
    edited: ['M5.5 0L11 5.5 5.5 11 0 5.5z', ''],
    ok: ['M5.5 0a5.5 5.5 0 1 0 .01 0z', 'M3 5.7l1.8 1.8L8 3.8'],
    defect: ['M.5.5h10v10H.5z', 'M3 3l5 5M8 3l-5 5'],
    missing: ['M.5.5h10v10H.5z', ''],
  };
</script>

<g class={name} transform="translate({x} {y})">
  <path d={SHAPES[name]?.[0]} /><path class="sign" d={SHAPES[name]?.[1]} />
</g>

<style>
  g {
    fill: var(--error);
  }
  .error {
    fill: var(--warning);
  }
  .warning {
    fill: var(--surface);
    stroke: var(--warning);
  }
  .warning .sign {
    stroke: var(--warning);
  }
  .edited {
    fill: var(--edited);
  }
  .ok {
    fill: var(--good);
  }
  .missing {
    fill: var(--surface);
    stroke: var(--error);
    stroke-width: 1.5;
    stroke-dasharray: 3 2;
  }
  .sign {
    fill: none;
    stroke: var(--surface);
    stroke-width: 1.5;
    stroke-linecap: round;
  }
</style>
