<script lang="ts">
  import { clamp, type Xy } from '../../railml/plan/geometry.ts';

  /** `at` is the pixel that it tells of, in a drawing of that `width`. */
  const { text, at, width }: { text: string; at: Xy; width: number } = $props();
  let ownWidth = $state(0);
  let ownHeight = $state(0);
  const [x, y] = $derived(at);
</script>

{#if x >= 0 && x <= width}
  <span class="point" style:left="{x}px" style:top="{y}px"></span>
  <p
    role="status"
    bind:offsetWidth={ownWidth}
    bind:offsetHeight={ownHeight}
    style:left="{clamp(x - ownWidth / 2, 4, width - ownWidth - 4)}px"
    style:top="{y > ownHeight + 14 ? y - ownHeight - 10 : y + 10}px"
  >
    {text}
  </p>
{/if}

<style>
  p,
  .point {
    position: absolute;
    pointer-events: none;
  }
  .point {
    width: 10px;
    height: 10px;
    margin: -5px;
    border: 2px solid var(--surface);
    border-radius: 50%;
    background: var(--accent);
  }
  p {
    width: max-content;
    max-width: 380px;
    padding: 3px 8px;
    border-radius: var(--radius);
    background: var(--text);
    color: var(--surface);
    font-size: 12px;
  }
</style>
