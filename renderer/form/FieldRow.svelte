<script lang="ts">
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import { displayValue, isMileage, railmlName } from '../../railml/catalogue/display.ts';
  import type { Field } from '../../railml/catalogue/field.ts';
  import { OFFSET_DISTANCES } from '../../railml/catalogue/keys.ts';
  import { mileageFigure } from '../../railml/catalogue/mileage.ts';
  import { itemsOf, numberOf, plainText, splitItem } from '../../railml/catalogue/values.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import FixButtons from '../problems/FixButtons.svelte';
  import { isOffer } from '../problems/resolve.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { namesOf, targetOf } from '../ui/format.ts';
  import { notationOf, unitOf } from '../ui/mileage.ts';
  import Control from './Control.svelte';
  import type { Form } from './form.svelte.ts';
  import ListControl from './ListControl.svelte';
  import TargetLink from './TargetLink.svelte';

  const { field: declared, detail, form }: { field: Field; detail: Detail; form: Form } = $props();

  const field = $derived(OFFSET_DISTANCES.includes(declared.key) ? { ...declared, unit: detail.offsetUnit } : declared);
  const id = $derived(`field-${field.key}`);
  const pending = $derived(form.pending(field.key));
  const value = $derived(pending === undefined ? detail.values[field.key] : pending);
  const notation = $derived(notationOf(detail.values['line']));
  const offers = $derived(detail.problems.filter((problem) => problem.field === field.key && isOffer(problem, detail)));
  const text = $derived(
    isMileage(field) && typeof value === 'number' ? mileageFigure(value, notation) : plainText(value),
  );
  const error = $derived(form.errors.get(field.key));
  const isWaiting = $derived(form.errors.size > 0 && form.drafts.has(field.key));
  const isEdited = $derived(field.key in detail.original);
  const origin = $derived(detail.origins[field.key]);
  const source = $derived(typeof origin === 'number' ? detail.sources[origin] : undefined);
  const shared = $derived({
    id,
    targets: detail.targets,
    near: numberOf(detail.values['mileage']),
    invalid: error !== undefined,
  });

  function revert(): void {
    form.discard(field.key);
    document.getElementById(id)?.focus();
    void app.attempt(() => app.edit(() => call('revert', { key: detail.key, field: field.key })));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !(isWaiting || error) || (event.target as HTMLElement).dataset['picking']) return;
    form.discard(field.key);
    event.stopPropagation();
  }
</script>

<!-- svelte-ignore a11y_no_static_element_interactions (it only hears its controls' keys) -->
<div
  class={[
    'field',
    { edited: isEdited, locked: field.readOnly, borrowed: origin && !field.readOnly && pending === undefined },
  ]}
  data-field={field.key}
  {onkeydown}
>
  <label for={id} title="{field.help}&#10;{railmlName(field)}">
    {field.label}
    {#if field.deprecated}<span class="tag">deprecated</span>{/if}
  </label>

  {#if field.readOnly}
    <output {id} class="fixed" tabindex="-1">
      {#if field.type === 'reference'}
        {#each itemsOf(value).map((item) => splitItem(field, item)) as [reference, second], index (index)}
          <span>
            <TargetLink id={reference} target={targetOf(detail.targets, reference)} />
            {#if second !== null && field.second}
              <span class="muted">
                ({field.second.label.toLowerCase()}
                {second}{field.second.unit ? ` ${field.second.unit}` : ''})
              </span>
            {/if}
          </span>
        {:else}<span class="muted">none</span>{/each}
      {:else}
        {displayValue(field, value ?? (field.type === 'flag' ? false : null), {}, notation) || '–'}
      {/if}
    </output>
  {:else if field.list}
    <ListControl {field} items={itemsOf(value)} {...shared} oncommit={(items) => form.commit(field.key, items)} />
  {:else}
    <Control
      domain={isMileage(field) ? { ...field, unit: unitOf(notation) } : field}
      value={text}
      {...shared}
      describedBy="{id}-notes"
      oncommit={(typed) => form.commit(field.key, typed)}
    />
  {/if}

  <div id="{id}-notes" class="notes small">
    {#if error}
      <p class="refusal" role="alert">{error}</p>
    {:else if isWaiting}
      <p class="muted">Not saved yet: it waits for another field.</p>
    {/if}
    {#if isEdited}
      <p class="was row">
        <span class="grow">
          Was {displayValue(field, detail.original[field.key], namesOf(detail.targets), notation) || 'not stated'}
        </span>
        <button class="link row" aria-label="Revert {field.label}" onclick={revert}><RotateCcw />Revert</button>
      </p>
    {/if}
    {#if source}
      <p class="muted">
        Inherited from <button class="link" onclick={() => navigation.open(source)}>{source.label}</button>
      </p>
    {:else if origin && !field.readOnly && field.key === 'mileage'}
      <p class="muted">Worked out; the file does not state it.</p>
    {:else if origin && !field.readOnly && !field.place}
      <p class="muted">{field.help}</p>
    {:else if origin && field.key === 'signalConstruction.positionAtTrack'}
      <p class="muted">As its location’s coordinate says.</p>
    {/if}
    {#if field.key === 'mileage' && detail.values['isMileageUncertain']}
      <p class="uncertain">Uncertain: the file’s mileage and lengths do not add up here.</p>
    {/if}
    {#each offers as problem (problem.rule + problem.mark)}
      <div class="offer note warning stack" role="group" aria-label="What should follow">
        <p>{problem.message}</p>
        <div class="row"><FixButtons {problem} /></div>
      </div>
    {/each}
  </div>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 136px minmax(0, 1fr);
    column-gap: 8px;
    padding: 2px 14px;
  }

  .edited {
    background: var(--edited-soft);
    box-shadow: inset 3px 0 var(--edited);
  }

  .locked {
    --control: max(26px, var(--target));
    padding-block: 0;
  }

  .borrowed :global(:is(input, select)) {
    font-style: italic;
  }

  label {
    display: flex;
    flex-wrap: wrap;
    gap: 0 5px;
    align-content: center;
    align-self: start;
    min-height: var(--control);
    color: var(--muted);
    font-size: 13px;
    line-height: 1.2;
  }

  .tag {
    font-size: 10.5px;
  }

  .fixed {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 14px;
    align-items: center;
    padding: 3px 9px;
    overflow-wrap: anywhere;
  }

  .notes {
    grid-column: 2;
    overflow-wrap: anywhere;
  }

  .notes p {
    padding: 2px 0;
  }

  .refusal {
    color: var(--error);
    font-weight: 550;
  }

  .uncertain {
    color: var(--warning);
  }

  .offer {
    gap: 4px;
    margin: 2px 0 6px -144px;
  }

  .offer .row {
    flex-wrap: wrap;
    gap: 6px;
  }

  .was {
    color: var(--edited);
  }

  .was button {
    gap: 3px;
    min-height: 24px;
  }

  .was :global(svg) {
    width: 13px;
  }
</style>
