<script lang="ts">
  import { untrack } from 'svelte';
  import { DECLARED, KINDS } from '../../railml/catalogue/kinds/index.ts';
  import type { Status } from '../../service/api/types.ts';
  import { askToRemove } from '../actions/menus.ts';
  import SetManyDialog from '../actions/SetManyDialog.svelte';
  import { call } from '../backend/client.svelte.ts';
  import SharedProblems from '../problems/SharedProblems.svelte';
  import SummaryDialog from '../start/SummaryDialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Placeholder from '../ui/Placeholder.svelte';
  import ColumnChooser from './ColumnChooser.svelte';
  import { Columns } from './columns.svelte.ts';
  import FilterChips from './FilterChips.svelte';
  import FilterMenu from './FilterMenu.svelte';
  import Grid from './Grid.svelte';
  import { Rows } from './rows.svelte.ts';

  const { status }: { status: Status } = $props();
  const rows = new Rows(() => navigation.query);
  const columns = new Columns(() => rows.loaded);
  const names = $derived(DECLARED[navigation.kind]);
  const all = $derived(status.counts[navigation.kind]);
  const isEmpty = $derived(rows.loaded !== undefined && rows.total === 0);
  const elsewhere = new Resource(async () => (isEmpty ? call('matches', { search: navigation.search }) : null));
  const others = $derived(KINDS.filter((kind) => kind !== navigation.kind && elsewhere.value?.[kind]));
  let grid: Grid | undefined = $state();

  /** Goes to the first result, in another table if this one has none. */
  async function enterResults(): Promise<void> {
    await rows.load();
    if (rows.total > 0) {
      navigation.enterResults = false;
      return grid?.enter();
    }
    const counts = await app.attempt(() => call('matches', { search: navigation.search }));
    const kind = KINDS.find(
      (each) => each !== navigation.kind && counts?.[each] && navigation.tables[each].filters.length === 0,
    );
    if (kind) navigation.go(kind);
    else navigation.enterResults = false;
  }

  $effect(() => {
    if (navigation.enterResults) untrack(() => void enterResults());
  });
</script>

<div class="view-bar">
  <h1>{names.many}</h1>
  <span class="muted numeric" role="status">
    {rows.loaded && rows.total !== all ? `${rows.total.toLocaleString('en-GB')} of ` : ''}{all.toLocaleString('en-GB')}
  </span>
  <FilterChips />
  <span class="grow"></span>
  {#if navigation.marked.length > 1}
    <span class="numeric">{navigation.marked.length.toLocaleString('en-GB')} selected</span>
    <button class="button" onclick={() => app.show(SetManyDialog, { keys: navigation.marked })}>Set a field…</button>
    <button class="button" onclick={askToRemove}>Remove…</button>
  {/if}
  <FilterMenu used={columns.used} />
  <ColumnChooser used={columns.used} />
</div>

<SharedProblems kinds={[navigation.kind]} />

{#if rows.error ?? columns.error}
  <Placeholder title="The table could not be loaded" text={rows.error ?? columns.error ?? ''}>
    <button class="button" onclick={() => Promise.all([rows.load(), columns.load()])}>Try again</button>
  </Placeholder>
{:else if isEmpty}
  <Placeholder
    title={all === 0 ? `This file has no ${names.many.toLowerCase()}` : `No ${names.one} matches`}
    text={all === 0 ? undefined : 'Search looks at names, ids, designators, serial numbers, NID_BG, stations and km.'}
  >
    {#each others as kind (kind)}
      <button class="button" onclick={() => navigation.go(kind)}>
        {DECLARED[kind].many}: {elsewhere.value?.[kind].toLocaleString('en-GB')}
      </button>
    {/each}
    {#if all > 0}
      <button class="button" onclick={() => navigation.clearQuery()}>Clear search and filters</button>
    {:else}
      <button class="button" onclick={() => app.show(SummaryDialog, {})}>What the file holds</button>
    {/if}
  </Placeholder>
{:else}
  <Grid bind:this={grid} {rows} {columns} label={names.many} />
{/if}
