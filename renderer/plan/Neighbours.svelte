<script lang="ts">
  import { metres } from '../../railml/catalogue/display.ts';
  import { shortened } from '../../railml/plan/picture/text.ts';
  import type { Neighbour } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';

  const { neighbours }: { neighbours: Neighbour[] } = $props();
</script>

<div class="neighbours" role="group" aria-label="Distances to the next groups">
  {#each [-1, 1] as side (side)}
    <div class="side">
      {#each neighbours.filter(({ towards }) => towards === side) as { key, kind, label, metres: distance } (key)}
        <button title="Along the track to {label}" onclick={() => navigation.open({ key, kind })}>
          {side < 0 ? '← ' : ''}<strong>{metres(distance)}</strong> to {shortened(label, 20)}{side > 0 ? ' →' : ''}
        </button>
      {/each}
    </div>
  {/each}
</div>

<style>
  .neighbours {
    display: flex;
    flex: none;
    gap: 4px 16px;
    justify-content: space-between;
    padding: 3px 6px;
    border-top: 1px solid var(--line);
  }
  .side {
    display: flex;
    flex-wrap: wrap;
    gap: 3px;
  }
  .side:last-child {
    justify-content: end;
  }
  button {
    height: 24px;
    padding: 0 8px;
    border: 0;
    border-radius: 12px;
    background: var(--selected);
    color: var(--text);
    font-size: 12px;
    white-space: nowrap;
    cursor: pointer;
  }
</style>
