<script lang="ts">
  import { onDestroy, tick, untrack } from 'svelte';
  import { isHalfTag, withoutHalf } from '../../railml/catalogue/elements.ts';
  import type { Field, Section } from '../../railml/catalogue/field.ts';
  import { fieldsOfAsset } from '../../railml/catalogue/index.ts';
  import type { Version } from '../../railml/version.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { notationOf } from '../ui/mileage.ts';
  import FieldRow from './FieldRow.svelte';
  import { forms } from './form.svelte.ts';

  const { detail, version }: { detail: Detail; version: Version } = $props();
  const ORDER: Section[] = [
    'Identity',
    'Properties',
    'ETCS',
    'Location',
    'Kinds',
    'Construction',
    'Interlocking',
    'Links',
  ];
  /** Seldom needed on site, so folded away until asked for. */
  const SELDOM = /^(id|name\.language|name\.description|otherNames|designator|refersTo|assetName|hasRepeater)$/;
  const WHERE_STATED = ['coordinates', 'line', 'state', 'validFrom', 'validTo'];

  const form = untrack(() => forms.find({ key: detail.key, kind: detail.kind }));
  forms.keep(form);
  onDestroy(() => void forms.settled().then(() => navigation.selected !== form.asset.key && forms.release(form)));
  let unfolded: Section[] = $state([]);
  let holder: HTMLElement;

  const fields = $derived(
    fieldsOfAsset(version, detail.kind, detail.tag).filter(
      (field) => !isHalfTag(detail.tag) || field.section === 'Interlocking' || field.key === 'aspects',
    ),
  );

  function isOn(key: string): boolean {
    const pending = form.pending(key);
    return pending === undefined ? Boolean(detail.values[key]) : pending === 'true';
  }

  function applies(field: Field): boolean {
    const parent = fields.find(
      (each) => each.type === 'flag' && !each.readOnly && field.key.startsWith(`${each.key}.`),
    );
    if (field.key in detail.original || form.errors.has(field.key)) return true;
    // The uncertainty of a mileage is told beside it, and its line where the location does not name that.
    if (
      field.key === 'isMileageUncertain' ||
      (field.key === 'line' && detail.values['line'] === detail.values['positioningSystemRef'])
    )
      return false;
    return WHERE_STATED.includes(field.key) ? isOn(field.key) : !parent || isOn(parent.key);
  }

  function isFolded(field: Field): boolean {
    const isUnusedKind = field.section === 'Kinds' && field.type === 'flag' && !isOn(field.key);
    const isSeldom = detail.kind !== 'aspects' && SELDOM.test(withoutHalf(field.key));
    const matters = field.key in detail.original || form.errors.has(field.key) || form.drafts.has(field.key);
    return (isUnusedKind || isSeldom) && !matters && !unfolded.includes(field.section);
  }

  async function focus(key: string): Promise<void> {
    const section = fields.find((field) => field.key === key)?.section;
    if (section) unfolded = [...unfolded, section];
    await tick();
    const control = document.getElementById(`field-${key}`) ?? holder.querySelector<HTMLElement>('input, select');
    control?.focus();
    if (section) control?.scrollIntoView({ block: 'center' });
  }

  $effect(() => {
    form.notation = notationOf(detail.values['line']);
    untrack(() => form.stored.clear());
  });

  $effect(() => {
    const key = navigation.focusField;
    if (key === null || navigation.selected !== detail.key) return;
    navigation.focusField = null;
    untrack(() => void focus(key));
  });
</script>

<div bind:this={holder}>
  {#each ORDER as section (section)}
    {@const own = fields.filter((field) => field.section === section && applies(field))}
    {@const folded = own.filter(isFolded)}
    {#if own.length > 0}
      <section aria-label={section}>
        <header class="row">
          <h3 class="heading grow">{section}</h3>
          {#if folded.length > 0 || unfolded.includes(section)}
            <button
              class="link small"
              aria-expanded={folded.length === 0}
              onclick={() =>
                (unfolded = folded.length > 0 ? [...unfolded, section] : unfolded.filter((each) => each !== section))}
            >
              {folded.length === 0
                ? 'Fewer'
                : section === 'Identity'
                  ? 'Designators, id and more'
                  : section === 'Kinds'
                    ? 'All kinds'
                    : 'More'}
            </button>
          {/if}
        </header>
        {#each own.filter((field) => !folded.includes(field)) as field (field.key)}<FieldRow
            {field}
            {detail}
            {form}
          />{/each}
        {#each section === 'Location' ? detail.otherPlaces : [] as place, index (index)}
          <p class="also small"><span class="muted">Also located at</span><span>{place}</span></p>
        {/each}
      </section>
    {/if}
  {/each}
</div>

<style>
  section {
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }

  .also {
    display: grid;
    grid-template-columns: 136px minmax(0, 1fr);
    column-gap: 17px;
    padding: 4px 14px;
  }

  header {
    height: 32px;
    padding: 4px 14px 0;
  }

  header button {
    min-height: 24px;
  }
</style>
