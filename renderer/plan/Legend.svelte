<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import { LEGEND_BOX, legendEntries } from '../../railml/plan/picture/legend.ts';
  import Popover from '../ui/Popover.svelte';
  import Figures from './Figures.svelte';

  const { width, height } = LEGEND_BOX;
</script>

<Popover label="Legend" isCompact>
  {#snippet icon()}<CircleHelp />{/snippet}
  <div class="entries">
    {#each legendEntries() as { figures, meaning } (meaning)}
      <p class="row">
        <svg
          viewBox="{-width / 2} {-height / 2} {width} {height}"
          style:width="{width}px"
          style:height="{height}px"
          aria-hidden="true"
        >
          <Figures {figures} />
        </svg>{meaning}
      </p>
    {/each}
  </div>
  <p class="muted small">
    Not to scale: a km is true of the track that its line leads up to. Drag to pan, and scroll or pinch to zoom.
  </p>
</Popover>

<style>
  .entries {
    columns: 2;
    width: min(740px, 90vw);
  }
  p {
    padding: 0 8px;
    break-inside: avoid;
  }
  .small {
    padding: 4px 8px;
  }
  svg {
    flex: none;
  }
</style>
