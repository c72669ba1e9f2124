<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import { DECLARED, KINDS, standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
  import type { Mark } from '../../service/api/types.ts';
  import Popover from '../ui/Popover.svelte';
  import Badge from './Badge.svelte';
  import MarkSymbol from './MarkSymbol.svelte';

  const PLAIN: Mark = {
    kind: 'balise-groups',
    x: 0,
    y: 0,
    right: 0,
    side: 0,
    facing: 1,
    keys: [],
    kinds: [],
    count: 1,
    label: '',
    isNamed: false,
    problem: null,
    edited: false,
    result: null,
  };
  const SYMBOLS: [Partial<Mark>, string][] = [
    ...KINDS.filter(standsAtPoint).map((kind): [Partial<Mark>, string] => [
      { kind },
      DECLARED[kind].symbol?.meaning ?? '',
    ]),
    [{ count: 4 }, 'Several assets: click to zoom in'],
  ];
  const BADGES = {
    error: 'Error in the data',
    warning: 'Warning about the data',
    edited: 'Edited',
    ok: 'Inspected: in order',
    defect: 'Inspected: defect',
    missing: 'Inspected: missing',
  };
</script>

<Popover label="Legend">
  {#snippet icon()}<CircleHelp />{/snippet}
  {#each SYMBOLS as [mark, words] (words)}
    <p class="row">
      <svg viewBox="-14 -12 36 24" aria-hidden="true"><MarkSymbol mark={{ ...PLAIN, ...mark }} /></svg>{words}
    </p>
  {/each}
  {#each Object.entries(BADGES) as [name, words] (name)}
    <p class="row"><svg viewBox="-9 -6 36 24" aria-hidden="true"><Badge {name} /></svg>{words}</p>
  {/each}
  <p class="muted small">Drag or use the arrow keys to pan. Scroll, or press + and −, to zoom.</p>
</Popover>

<style>
  p {
    padding: 2px 8px;
  }
  svg {
    width: 36px;
    height: 24px;
  }
</style>
