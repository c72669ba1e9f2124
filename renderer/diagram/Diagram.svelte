<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { app } from '../state/app.svelte.ts';
  import Sheets from './Sheets.svelte';

  const size = $derived(app.settings.diagram);
</script>

<section class={size} aria-label="Line diagram">
  <button
    class="button quiet toggle"
    aria-expanded={size !== 'hidden'}
    onclick={() => app.changeSettings({ diagram: size === 'hidden' ? 'low' : 'hidden' })}
  >
    {#if size === 'hidden'}<ChevronRight />{:else}<ChevronDown />{/if}Diagram
  </button>
  {#if size !== 'hidden'}<Sheets />{/if}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    height: clamp(170px, 31vh, 320px);
    border-bottom: 1px solid var(--line);
    --control: 28px;
  }
  .tall {
    height: 60vh;
  }
  .hidden {
    height: 35px;
    background: var(--panel);
  }
  .toggle {
    position: absolute;
    top: 3px;
    left: 4px;
    font-weight: 650;
  }
</style>
