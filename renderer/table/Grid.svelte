<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { tick, untrack } from 'svelte';
  import { railmlName } from '../../railml/catalogue/display.ts';
  import { askToRemove } from '../actions/menus.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { layout } from '../state/layout.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import Cell from './Cell.svelte';
  import type { Columns } from './columns.svelte.ts';
  import { headingOf, insetOf, isNumberColumn, MARKS_WIDTH } from './layout.ts';
  import RowMarks from './RowMarks.svelte';
  import type { Rows } from './rows.svelte.ts';

  const { rows, columns, label }: { rows: Rows; columns: Columns; label: string } = $props();
  const { rowHeight } = $derived(layout);
  const headerHeight = $derived(Math.max(40, layout.leastTarget + 1));
  let element: HTMLElement;
  /** The row that the keyboard is on. It runs ahead of the rows that are loaded. */
  let cursor: number | undefined = $state();

  let anchor: number | undefined;
  const marked = $derived(new Set(navigation.marked));

  const widths = $derived([MARKS_WIDTH, ...columns.shown.map(({ width }) => width)]);
  const template = $derived(widths.map((width) => `${width}px`).join(' '));
  const leastWidth = $derived(widths.reduce((sum, width) => sum + width));
  const sort = $derived(navigation.query.sort);
  const signature = $derived(JSON.stringify(navigation.query));

  function reveal(index: number): void {
    const top = index * rowHeight;
    const room = element.clientHeight - headerHeight - rowHeight;
    const isFar = top < element.scrollTop - room || top > element.scrollTop + 2 * room;
    element.scrollTop = isFar ? top - room / 2 : Math.min(top, Math.max(element.scrollTop, top - room));
    rows.scrollTop = element.scrollTop;
  }

  async function markRange(from: number, to: number): Promise<void> {
    const range = { query: navigation.query, from: Math.min(from, to), to: Math.max(from, to) };
    navigation.marked = (await app.attempt(() => call('keys', range))) ?? [];
  }

  function toggleMark(key: number): void {
    const keys =
      navigation.marked.length === 0 && navigation.selected !== null ? [navigation.selected] : navigation.marked;
    navigation.marked = keys.includes(key) ? keys.filter((each) => each !== key) : [...keys, key];
    if (navigation.marked.length < 2) [navigation.selected, navigation.marked] = [navigation.marked[0] ?? null, []];
  }

  /** With `extend`, the rows from the anchor to here are marked. */
  async function moveTo(index: number, extend = false): Promise<void> {
    const target = Math.max(0, Math.min(rows.total - 1, index));
    anchor = extend ? (anchor ?? cursor ?? target) : undefined;
    if (anchor === undefined) navigation.marked = [];
    else void markRange(anchor, target);
    cursor = target;
    reveal(target);
    if (!rows.at(target)) await rows.load();
    if (cursor === target) navigation.selected = rows.at(target)?.key ?? navigation.selected;
  }

  export async function enter(): Promise<void> {
    element.focus();
    await moveTo(0);
  }

  /** Keeps the selected asset in view when it was chosen elsewhere, or when the order changes. */
  async function follow(key: number | null): Promise<void> {
    await rows.load();
    const index =
      rows.indexOf(key) ??
      (key === null ? null : await app.attempt(() => call('rowOf', { query: navigation.query, key })));
    await tick();
    if (key !== navigation.selected || !element) return;
    cursor = index ?? undefined;
    if (cursor !== undefined) reveal(cursor);
  }

  $effect(() => {
    void signature;
    rows.scrollTop = element.scrollTop = 0;
    navigation.marked = [];
  });

  $effect(() => {
    void [signature, app.revision];
    const key = navigation.selected;
    untrack(() => void follow(key));
  });

  function onkeydown(event: KeyboardEvent): void {
    if (event.target !== element || event.altKey) return;
    const at = cursor ?? -1;
    const target = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      PageDown: at + rows.perScreen,
      PageUp: at - rows.perScreen,
      Home: 0,
      End: Infinity,
    }[event.key];
    if (target !== undefined) void moveTo(target, event.shiftKey);
    else if (event.key === 'a' && (event.ctrlKey || event.metaKey)) void markRange(0, rows.total);
    else if (event.key === 'Delete') void askToRemove();
    else if (event.key === 'Enter') void moveTo(at).then(() => (navigation.focusField = ''));
    else if (event.key === 'Escape') [navigation.selected, navigation.marked] = [null, []];
    else return;
    event.preventDefault();
  }

  function sortBy(key: string): void {
    navigation.tables[navigation.kind].sort = { key, descending: sort?.key === key && !sort.descending };
  }
</script>

<div
  bind:this={element}
  bind:clientHeight={rows.height}
  id="list"
  class="grid scroll"
  role="grid"
  tabindex="0"
  aria-label={label}
  aria-multiselectable="true"
  aria-rowcount={rows.total + 1}
  aria-busy={!rows.loaded || columns.shown.length === 0}
  aria-activedescendant={cursor !== undefined && rows.visible.includes(cursor) ? `row-${cursor}` : undefined}
  style:--columns={template}
  style:--least="{leastWidth}px"
  style:--marks="{MARKS_WIDTH}px"
  style:--row="{rowHeight}px"
  onscroll={() => (rows.scrollTop = element.scrollTop)}
  {onkeydown}
>
  <div class="line header" role="row" aria-rowindex="1" style:height="{headerHeight}px">
    <span role="columnheader"><span class="visually-hidden">State</span></span>
    {#each columns.shown as { field, spare } (field.key)}
      {@const order = sort?.key === field.key ? (sort.descending ? 'descending' : 'ascending') : undefined}
      <span role="columnheader" aria-sort={order}>
        <button
          class={{ number: isNumberColumn(field), order }}
          style:padding-right={insetOf(field, spare)}
          title="{field.label}: {field.help}&#10;{railmlName(field)}"
          onclick={() => sortBy(field.key)}
        >
          {headingOf(field)}{#if order === 'ascending'}<ArrowUp />{:else if order}<ArrowDown />{/if}
        </button>
      </span>
    {/each}
  </div>
  <div class="body" role="rowgroup" style:height="{rows.total * rowHeight}px">
    <!-- Keyed by slot, so that scrolling reuses the rows' elements. -->
    {#each rows.visible as index (index % (rows.perScreen + 9))}
      {@const row = rows.at(index)}
      <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the grid takes the keys) -->
      <div
        id="row-{index}"
        class="line"
        role="row"
        aria-rowindex={index + 2}
        aria-selected={row !== undefined && (marked.size > 0 ? marked.has(row.key) : row.key === navigation.selected)}
        style:top="{index * rowHeight}px"
        onclick={(event) =>
          row && (event.ctrlKey || event.metaKey) ? toggleMark(row.key) : moveTo(index, event.shiftKey)}
        ondblclick={() => (navigation.focusField = '')}
      >
        <span role="gridcell">
          {#if row}<RowMarks {row} />{/if}
        </span>
        {#if row}
          {#each columns.shown as { field, spare } (field.key)}
            <Cell {field} {spare} {row} targets={rows.targets} context={columns.context} />
          {/each}
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    outline: none;
    overflow-anchor: none;
    /* Always there, as the columns are fitted to the room beside it. */
    overflow-y: scroll;
    user-select: none;
  }

  .body {
    position: relative;
    min-width: var(--least);
  }

  .line {
    position: absolute;
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    width: 100%;
    min-width: var(--least);
    height: var(--row);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    font-size: 13px;
    contain: layout paint;
  }

  /* The marks and the name stay in view when the table is scrolled sideways. */
  .line > :global(:where(:nth-child(-n + 2))) {
    position: sticky;
    left: var(--marks);
    background: inherit;
  }

  .line > :first-child {
    left: 0;
    display: grid;
    align-self: stretch;
    align-items: center;
  }

  .body .line:hover {
    background: var(--hover);
  }

  .body .line[aria-selected='true'] {
    background: var(--selected);
  }

  .grid:focus-visible .line[aria-selected='true']::after,
  .grid:focus-visible:not([aria-activedescendant]) .header::after {
    position: absolute;
    inset: 0;
    box-shadow: inset 0 0 0 2px var(--accent);
    content: '';
    pointer-events: none;
  }

  .header {
    position: sticky;
    z-index: 1;
    top: 0;
    align-items: stretch;
    background: var(--panel);
  }

  .header button {
    display: flex;
    gap: 2px;
    align-items: center;
    width: 100%;
    height: 100%;
    padding: 0 7px;
    color: var(--muted);
    font-size: 12px;
    font-weight: 600;
    line-height: 1.15;
    outline-offset: -2px;
  }

  .header button:hover,
  .header button.order {
    color: var(--text);
  }

  .header button :global(svg) {
    width: 12px;
  }

  .header .number {
    justify-content: end;
    text-align: right;
  }
</style>
