<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Lock from '@lucide/svelte/icons/lock';
  import { liesIn, type Field } from '../../railml/catalogue/field.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { isToldElsewhere, type Part } from './arrangement.ts';
  import FieldRow from './FieldRow.svelte';
  import type { Form } from './form.svelte.ts';

  interface Props {
    part: Part;
    detail: Detail;
    form: Form;
    /** The fields that are shown although the section is folded. */
    pinned: ReadonlySet<string>;
    isOpen: boolean;
    ontoggle: () => void;
  }

  const { part, detail, form, pinned, isOpen, ontoggle }: Props = $props();

  const flags = $derived([...part.leading, ...part.others].filter(({ type }) => type === 'flag'));

  function isOn({ key }: Field): boolean {
    const pending = form.pending(key);
    return pending === undefined ? Boolean(detail.values[key]) : pending === 'true';
  }

  /** What belongs to a flag waits for that. Of what cannot be filled in, only the aspects are worth an empty row. */
  function isOffered(field: Field): boolean {
    if (field.readOnly) return field.key === 'aspects';
    return flags.every((flag) => !liesIn(field, flag) || isOn(flag));
  }

  const leading = $derived(part.leading.filter((field) => !isToldElsewhere(field, detail)));
  const folded = $derived(part.others.filter((field) => !pinned.has(field.key) && isOffered(field)));
  const following = $derived(
    part.others.filter(
      (field) => !isToldElsewhere(field, detail) && (pinned.has(field.key) || (isOpen && isOffered(field))),
    ),
  );
  const lacksHalf = $derived(
    part.title === 'Interlocking' &&
      !detail.hasHalf &&
      part.others.some(({ key }) => key.endsWith('.refersTo')) &&
      leading.length === 0,
  );
  const named = $derived(folded.toSorted((a, b) => Number(a.deprecated ?? false) - Number(b.deprecated ?? false)));
  const summary = $derived(
    lacksHalf ? 'No interlocking half' : `Not stated: ${named.map(({ label }) => label).join(', ')}`,
  );

  /** A reason that several rows share is given once, after the last of them. */
  function reasonAfter(field: Field): string | undefined {
    const sharing = [...leading, ...following].filter(
      (each) => each.readOnly && each.whyReadOnly === field.whyReadOnly,
    );
    return sharing.at(-1) === field ? field.whyReadOnly : undefined;
  }
</script>

{#snippet rows(fields: Field[])}
  {#each fields as field (field.key)}
    {@const reason = reasonAfter(field)}
    <FieldRow {field} {detail} {form} />
    {#if reason}<p class="reason muted small"><Lock />{reason}</p>{/if}
  {/each}
{/snippet}

{#if leading.length + folded.length + following.length > 0}
  <section aria-label={part.title} class={{ bare: leading.length === 0 }}>
    <h3 class="heading">{part.title}</h3>
    {@render rows(leading)}
    {#each part.title === 'Location' ? detail.otherPlaces : [] as place, index (index)}
      <p class="also"><span class="muted">Also located at</span><span>{place}</span></p>
    {/each}
    {#if folded.length > 0 || (isOpen && following.length > 0)}
      <button
        class="fold row muted small"
        aria-expanded={isOpen}
        title={isOpen ? undefined : summary}
        data-fold
        onclick={ontoggle}
      >
        {#if isOpen}<ChevronDown />{:else}<ChevronRight />{/if}
        <span class="clip">{isOpen ? 'Hide what is not stated' : summary}</span>
      </button>
    {/if}
    {@render rows(following)}
  </section>
{/if}

<style>
  section {
    padding-bottom: 4px;
    border-bottom: 1px solid var(--line);
  }

  h3 {
    padding: 10px 14px 4px;
  }

  /* With nothing stated, the heading and the fold share one line. */
  .bare {
    display: grid;
    grid-template-columns: 150px minmax(0, 1fr);
    align-items: center;
    padding: 3px 0;
  }

  .bare > :global(*) {
    grid-column: 1 / -1;
  }

  .bare > h3 {
    grid-column: 1;
    padding: 0 0 0 14px;
  }

  .bare > .fold {
    grid-column: 2;
  }

  .fold {
    gap: 3px;
    width: 100%;
    height: 30px;
    padding: 0 14px 0 11px;
    outline-offset: -2px;
  }

  .fold:hover {
    background: var(--hover);
    color: var(--text);
  }

  .fold :global(svg) {
    flex: none;
    width: 15px;
    color: var(--accent);
  }

  .reason {
    display: flex;
    gap: 5px;
    margin-top: -3px;
    padding: 0 14px 4px;
    line-height: 16px;
  }

  .reason :global(svg) {
    flex: none;
    width: 11px;
    height: 16px;
  }

  .also {
    display: grid;
    grid-template-columns: 136px minmax(0, 1fr);
    column-gap: 17px;
    padding: 4px 14px;
    font-size: 13px;
  }
</style>
