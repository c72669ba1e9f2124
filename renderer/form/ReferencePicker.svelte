<script lang="ts">
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import { Combobox } from 'bits-ui';
  import { untrack } from 'svelte';
  import type { Candidate } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { km } from '../ui/mileage.ts';

  interface Props {
    id?: string;
    label: string;
    tags: readonly string[];
    /** The current target's name. */
    shown: string;
    placeholder?: string;
    near?: number | null;
    invalid?: boolean;
    /** Gets an empty id when the reference is cleared. */
    onpick: (id: string, name: string, picked?: Candidate) => void;
  }

  const { id, label, tags, shown, placeholder = '', near = null, invalid, onpick }: Props = $props();
  const CLEAR = '\n';
  let open = $state(false);
  let search: string | null = $state(null);
  let highlighted: string | undefined;
  let input: HTMLElement | null = $state(null);
  /** Set by an Enter or Tab that came before the matches did. */
  let picksFirst = $state(false);
  let refusal = $state('');
  const isSearching = $derived(open || picksFirst);
  const found = new Resource(async (): Promise<{ search: string; matches: Candidate[] } | null> => {
    if (!isSearching) return null;
    const asked = search ?? '';
    return { search: asked, matches: await call('candidates', { tags: [...tags], search: asked, near }) };
  });
  /** Whether the list is still that for an earlier text, so that nothing in it may be picked. */
  const isBehind = $derived(found.value?.search !== (search ?? ''));
  const options = $derived(
    (found.value?.matches ?? []).filter(
      (option, index, all) => all.findIndex((other) => other.id === option.id) === index,
    ),
  );

  /** The values in the list, in its order. */
  const listed = $derived.by(() => {
    const ids = options.map((option) => option.id);
    if (!shown || search) return ids;
    return search === '' ? [CLEAR, ...ids] : [...ids, CLEAR];
  });

  function pick(value: string): void {
    const option = options.find((each) => each.id === value);
    const isNameShared = options.some((other) => other !== option && other.name === option?.name);
    const name = option?.name ?? value.trim();
    if (value)
      onpick(value === CLEAR ? '' : value, isNameShared && option?.where ? `${name} (${option.where})` : name, option);
  }

  /** Makes the typed text the value, or says why the old one stays. */
  function accept(value: string | undefined): void {
    if (value) pick(value);
    else if (search) refusal = `${found.error ?? `Nothing matches “${search}”.`} It is unchanged.`;
    [picksFirst, open] = [false, false];
  }

  /** Enter and Tab both take what is typed, also before its matches have come. */
  function onkeydown(event: KeyboardEvent): void {
    const isEnter = event.key === 'Enter' && !event.isComposing;
    const hasText = Boolean(search?.trim());
    const isCleared = search === '' && shown !== '';
    const leavesText = event.key === 'Tab' && (hasText || isCleared);
    if (!isSearching || !(isEnter || leavesText)) return;
    if (isEnter) event.preventDefault();
    if (isBehind) picksFirst = search !== null;
    else accept(listed.find((value) => value === highlighted) ?? (hasText ? listed[0] : undefined));
  }

  $effect(() => {
    if (!picksFirst || (isBehind && !found.error)) return;
    untrack(() => accept(isBehind ? undefined : listed[0]));
  });

  $effect(() => {
    if (isSearching) refusal = '';
    else search = null;
  });

  $effect(() => {
    void shown;
    refusal = '';
  });
</script>

{#snippet none()}
  <Combobox.Item class="popup-item muted" value={CLEAR} label="" onHighlight={() => (highlighted = CLEAR)}>
    None
  </Combobox.Item>
{/snippet}

<span class="picker grow">
  <Combobox.Root type="single" bind:open bind:value={() => '', pick}>
    <Combobox.Input
      bind:ref={input}
      {id}
      aria-label={label}
      aria-invalid={invalid}
      {placeholder}
      autocomplete="off"
      spellcheck="false"
      oninput={(event) => ([search, picksFirst] = [event.currentTarget.value, false])}
      {onkeydown}
      onclick={() => (open = true)}
      onfocus={(event) => event.currentTarget.select()}
    >
      {#snippet child({ props })}<input
          {...props}
          data-picking={open ? 'yes' : undefined}
          value={isSearching && search !== null ? search : shown}
        />{/snippet}
    </Combobox.Input>
    <ChevronsUpDown />
    <!-- A modal dialog covers all that is outside it. -->
    <Combobox.Portal to={input?.closest('dialog') ?? undefined}>
      <Combobox.Content class="popup" align="end" sideOffset={2} strategy="fixed" aria-label={label}>
        {#key options}
          {#if shown && search === ''}{@render none()}{/if}
          {#each options as option (option.id)}
            <Combobox.Item
              class="popup-item"
              value={option.id}
              label={option.name ?? option.id}
              disabled={isBehind}
              aria-disabled={isBehind}
              onHighlight={() => (highlighted = option.id)}
            >
              <span class={['option row', { track: option.where }]}>
                <span class="grow clip">{option.name ?? option.id}</span><span class="muted small clip">
                  {[
                    option.where ?? km(option),
                    option.name &&
                      ((option.mileage === null && !option.where) ||
                        options.some(
                          (other) => other !== option && other.name === option.name && other.where === option.where,
                        )) &&
                      option.id,
                  ]
                    .filter(Boolean)
                    .join(' · ')}
                </span>
              </span>
            </Combobox.Item>
          {:else}
            <p class="popup-item muted">
              {found.error ?? (found.value ? 'Nothing of the right kind matches.' : 'Searching…')}
            </p>
          {/each}
          {#if shown && search === null}{@render none()}{/if}
        {/key}
      </Combobox.Content>
    </Combobox.Portal>
  </Combobox.Root>
  {#if refusal}<span
      class="note warning small"
      role="alert"
      {@attach (note) => note.scrollIntoView({ block: 'nearest' })}
    >
      {refusal}
    </span>{/if}
</span>

<style>
  .picker {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    row-gap: 4px;
    align-items: center;
  }

  .picker input {
    grid-area: 1 / 1;
    padding-right: 24px;
  }

  .picker > :global(svg) {
    grid-area: 1 / 1;
    justify-self: end;
    margin-right: 5px;
    width: 14px;
    color: var(--muted);
    pointer-events: none;
  }

  .option {
    width: 270px;
  }

  .track {
    display: grid;
    gap: 0;
    width: 320px;
    padding: 3px 0;
    line-height: 1.25;
  }
</style>
