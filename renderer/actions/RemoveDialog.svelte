<script lang="ts">
  import { capitalised, counted, inWords } from '../../railml/catalogue/display.ts';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { unfinished } from '../state/unfinished.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { focusList } from '../ui/focus.ts';
  import { perform } from './run.ts';

  interface Props {
    keys: number[];
    label: string;
    hasBalises?: boolean;
    hasHalves?: boolean;
  }

  const { keys, label, hasBalises = false, hasHalves = false }: Props = $props();
  const EFFECTS = {
    detached: 'loses its reference',
    removed: 'is removed too',
    left: 'is left with a dangling reference',
  };
  const MOST = 100;
  let withBalises = $state(true);
  let half: 'physical' | 'interlocking' | undefined = $state();
  const preview = new Resource(() => call('previewRemoval', { keys, half, withBalises }));

  const open = new Resource(() => call('defects', { which: 'open' }));
  const isRemoved = ({ asset }: { asset: { key: number } | null }): boolean => keys.includes(asset?.key ?? -1);
  const defects = $derived(open.value?.filter(isRemoved).length ?? 0);

  async function remove(): Promise<void> {
    await perform(() => call('remove', { keys, half, withBalises }));
    navigation.marked = [];
    setTimeout(focusList);
  }
</script>

<Dialog title="Remove {label}" width={620} confirm={{ label: 'Remove', run: remove, disabled: preview.error !== null }}>
  {#if hasBalises}<label class="row">
      <input type="checkbox" bind:checked={withBalises} />Remove its balises too
    </label>{/if}
  {#if hasHalves}
    <select aria-label="What to remove" bind:value={half}>
      <option value={undefined}>Both halves</option>
      <option value="physical">Only what stands at the track</option>
      <option value="interlocking">Only its interlocking half</option>
    </select>
  {/if}
  {#if defects > 0}<p class="note warning">Removing it closes no defect. It has {counted(defects, 'open one')}.</p>{/if}
  {#if unfinished.all.some(isRemoved)}<p class="note warning">
      What you left unfinished there can then no longer be finished.
    </p>{/if}
  {#if preview.error}
    <p class="note error" role="alert">{preview.error}</p>
  {:else if preview.value}
    {@const all = preview.value.toSorted((a, b) => Number(b.effect === 'left') - Number(a.effect === 'left'))}
    <p>
      {all.length === 0
        ? 'Nothing else in the file refers to it.'
        : `This affects ${counted(all.length, 'other part')} of the file:`}
    </p>
    <ul>
      {#each all.slice(0, MOST) as { tag, label: name, via, effect }, index (index)}
        <li class="row" title={via}>
          <span class="grow clip">
            <span class="muted">{capitalised(tag === 'ocp' ? 'station' : inWords(tag.replace(/I[SL]$/, '')))}</span>
            {name.startsWith('unnamed') ? '' : name}
          </span>
          <span class={['tag', { error: effect === 'left', warning: effect === 'removed' }]}>{EFFECTS[effect]}</span>
        </li>
      {/each}
      {#if all.length > MOST}<li class="muted">and {all.length - MOST} more</li>{/if}
    </ul>
    <p class="muted small">Undo brings it all back.</p>
  {/if}
</Dialog>

<style>
  li {
    padding: 5px 0;
    border-top: 1px solid var(--line);
  }
</style>
