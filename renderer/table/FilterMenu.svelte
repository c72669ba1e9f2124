<script lang="ts">
  import Funnel from '@lucide/svelte/icons/funnel';
  import type { Filter, State } from '../../service/api/types.ts';
  import { inWords, isMileage } from '../../railml/catalogue/display.ts';
  import { readMileage } from '../../railml/catalogue/mileage.ts';
  import { typedNumber } from '../../railml/fields/input.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { notationOf, unitOf } from '../ui/mileage.ts';
  import Popover from '../ui/Popover.svelte';
  import { byUse } from './field-groups.ts';
  import { STATE_WORDS } from './filters.ts';
  import { isNumberColumn } from './layout.ts';

  const { used }: { used: string[] } = $props();
  const groups = $derived(byUse(navigation.fields, used));
  let open = $state(false);
  let key = $state(navigation.kind === 'aspects' ? 'genericAspect' : 'mileage');
  let [from, to, text] = $state(['', '', '']);
  let error = $state('');
  const field = $derived(navigation.fields.find((each) => each.key === key));

  /** The conditions on offer. Those that need typing come first. */
  const conditions = $derived.by((): [string, string][] => {
    const stated: [string, string][] = [
      ['stated', 'is stated'],
      ['unstated', 'is not stated'],
    ];
    const yesNo: [string, string][] = [
      ['yes', 'is yes'],
      ['no', 'is no'],
    ];
    if (!field) return [];
    if (field.type === 'flag') return yesNo;
    if (field.type === 'boolean') return [...yesNo, ...stated];
    if (field.values)
      return [
        ...field.values.map((value): [string, string] => [`=${value}`, `is ${inWords(value)}`]),
        ['contains', 'contains'],
        ...stated,
      ];
    return [isNumberColumn(field) ? ['between', 'lies between'] : ['contains', 'contains'], ...stated];
  });
  let condition = $derived(conditions[0]?.[0] ?? '');

  function add(filter: Filter): void {
    const table = navigation.tables[navigation.kind];
    const replaces = (old: Filter): boolean =>
      old.key === filter.key && (old.test !== 'state' || JSON.stringify(old) === JSON.stringify(filter));
    table.filters = [...table.filters.filter((old) => !replaces(old)), filter];
    [open, from, to, text, error] = [false, '', '', '', ''];
  }

  function addRange(): void {
    const read = (text: string): number | null =>
      field && isMileage(field) ? (readMileage(text, notationOf())?.metres ?? null) : typedNumber(text);
    const [low, high] = [read(from), read(to)];
    if ((from.trim() && low === null) || (to.trim() && high === null) || (low ?? high) === null)
      error = 'Give a number for one end, or for both.';
    else
      add(
        low !== null && high !== null && low > high
          ? { key, test: 'between', from: high, to: low }
          : { key, test: 'between', from: low, to: high },
      );
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (condition === 'between') addRange();
    else if (condition === 'contains') add({ key, test: 'contains', value: text.trim() });
    else if (condition === 'stated' || condition === 'unstated') add({ key, test: condition });
    else add({ key, test: 'is', value: condition.startsWith('=') ? condition.slice(1) : condition === 'yes' });
  }
</script>

<Popover label="Filter" bind:open>
  {#snippet icon()}<Funnel />{/snippet}
  <form class="stack" onsubmit={submit}>
    <select aria-label="Column" bind:value={key}>
      {#each groups as { title, fields } (title)}
        <optgroup label={title}>
          {#each fields as each (each.key)}<option value={each.key}>{each.label}</option>{/each}
        </optgroup>
      {/each}
    </select>
    <select aria-label="Condition" bind:value={condition}>
      {#each conditions as [value, words] (value)}<option {value}>{words}</option>{/each}
    </select>
    {#if condition === 'between'}
      <div class="row">
        <input aria-label="From" placeholder="from" inputmode="decimal" bind:value={from} />
        <input aria-label="To" placeholder="to" inputmode="decimal" bind:value={to} />
        <span class="muted">{field && isMileage(field) ? unitOf(notationOf()) : field?.unit}</span>
      </div>
    {:else if condition === 'contains'}
      <input aria-label="Text" maxlength="200" bind:value={text} />
    {/if}
    {#if error}<p class="note error" role="alert">{error}</p>{/if}
    <button class="button primary">Add filter</button>
    <h2 class="heading">Or show only</h2>
    <div class="row states">
      {#each Object.entries(STATE_WORDS) as [value, words] (value)}
        <button
          type="button"
          class="button"
          onclick={() => add({ key: 'state', test: 'state', value: value as State })}
        >
          {words}
        </button>
      {/each}
    </div>
  </form>
</Popover>

<style>
  form {
    gap: 8px;
    width: 320px;
    padding: 7px;
  }

  h2 {
    margin-top: 6px;
  }

  .states {
    flex-wrap: wrap;
    gap: 6px;
  }
</style>
