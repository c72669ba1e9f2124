<script lang="ts" generics="T">
  import type { Snippet } from 'svelte';
  import type { Sight } from '../../service/api/types.ts';
  import KindIcon from '../ui/KindIcon.svelte';
  import { km } from '../ui/mileage.ts';
  import ResultIcon from './ResultIcon.svelte';
  import UnfinishedMark from './unfinished/UnfinishedMark.svelte';

  type Row = T & Sight;

  interface Props {
    label: string;
    sights: Row[];
    /** The one that is chosen, or -1. */
    index: number;
    onchoose: (index: number) => void;
    /** Further keys, in lower case. */
    keys?: Record<string, (event: KeyboardEvent) => unknown>;
    /** What stands before the km, and at the row's end. */
    lead?: Snippet<[Row]>;
    tail: Snippet<[Row]>;
  }

  const { label, sights, index, onchoose, keys = {}, lead, tail }: Props = $props();

  /** A long walk is listed only around the chosen row. */
  const AROUND = 100;
  const first = $derived(Math.max(0, index - AROUND));
  let list: HTMLElement;

  $effect(() => list.querySelector(`#sight-${index}`)?.scrollIntoView({ block: 'nearest' }));

  function choose(place: number): void {
    onchoose(Math.max(0, Math.min(sights.length - 1, place)));
  }

  function onkeydown(event: KeyboardEvent): void {
    const moves = {
      arrowdown: index + 1,
      arrowup: index - 1,
      pagedown: index + 10,
      pageup: index - 10,
      home: 0,
      end: Infinity,
    };
    const key = event.key.toLowerCase();
    const action = key in moves ? () => choose(moves[key as keyof typeof moves]) : keys[key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    void action(event);
  }
</script>

<div
  bind:this={list}
  id="list"
  class="scroll"
  role="listbox"
  tabindex="0"
  aria-label={label}
  aria-activedescendant={index < 0 ? undefined : `sight-${index}`}
  {onkeydown}
>
  {#each sights.slice(first, first + 2 * AROUND) as sight, place (sight.key)}
    {@const at = first + place}
    <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus (the list takes the keys) -->
    <div id="sight-{at}" class="row" role="option" aria-selected={at === index} onclick={() => choose(at)}>
      <span class="result">
        {#if sight.result}<ResultIcon result={sight.result} />{/if}
      </span>
      {@render lead?.(sight)}
      <span class="numeric muted at">{km(sight)}</span>
      <KindIcon kind={sight.kind} />
      <strong class="clip">{sight.label}</strong>
      <UnfinishedMark key={sight.key} />
      <span class="muted grow clip">{sight.facts}</span>
      {@render tail(sight)}
    </div>
  {/each}
</div>

<style>
  #list {
    min-height: var(--control);
    outline: none;
  }
  [role='option'] {
    height: var(--control);
    padding: 0 14px;
    border-bottom: 1px solid var(--line);
    cursor: pointer;
    scroll-margin-bottom: var(--control);
  }
  [aria-selected='true'] {
    background: var(--selected);
  }
  #list:focus-visible [aria-selected='true'],
  #list:focus-visible:not([aria-activedescendant]) {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  strong {
    font-weight: 550;
  }
  .result {
    flex: none;
    width: 16px;
  }
  .at {
    flex: none;
    min-width: 70px;
  }
</style>
