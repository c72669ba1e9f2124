<script lang="ts">
  import ArrowUpRight from '@lucide/svelte/icons/arrow-up-right';
  import { tick } from 'svelte';
  import { inWords } from '../../railml/catalogue/display.ts';
  import type { Domain } from '../../railml/catalogue/field.ts';
  import { aspectMeaning } from '../../railml/catalogue/kinds/aspects.ts';
  import type { Targets } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { targetOf } from '../ui/format.ts';
  import ReferencePicker from './ReferencePicker.svelte';
  import TextInput from './TextInput.svelte';

  interface Props {
    domain: Domain & { key?: string };
    /** The value as text; empty if it is not stated. */
    value: string;
    id?: string;
    label?: string;
    placeholder?: string;
    targets?: Targets;
    near?: number | null;
    invalid?: boolean;
    describedBy?: string;
    oncommit: (text: string) => void;
  }

  const {
    domain,
    value,
    id,
    label = domain.label,
    placeholder,
    targets = {},
    near,
    invalid,
    describedBy,
    oncommit,
  }: Props = $props();
  const OTHER = '\n';
  let typingOther = $state(false);
  let picked: [id: string, name: string] | undefined = $state();
  let holder: HTMLElement;

  const aria = $derived({
    id,
    'aria-label': label,
    'aria-invalid': invalid || undefined,
    'aria-describedby': describedBy,
  });
  const options = $derived(domain.type === 'boolean' ? ['true', 'false'] : (domain.values ?? []));
  const target = $derived(targetOf(targets, value));

  function optionText(option: string): string {
    const meaning = domain.key === 'genericAspect' ? aspectMeaning(option) : null;
    return meaning ? `${inWords(option)}: ${meaning}` : inWords(option);
  }

  async function choose(choice: string): Promise<void> {
    if (choice !== OTHER) return oncommit(choice);
    typingOther = true;
    await tick();
    holder.querySelector('input')?.focus();
  }
</script>

<span class="control row grow" bind:this={holder}>
  {#if domain.type === 'flag'}
    <label class="row">
      <input {...aria} type="checkbox" bind:checked={() => value === 'true', (checked) => oncommit(String(checked))} />
    </label>
  {:else if domain.type === 'reference'}
    <ReferencePicker
      {id}
      {label}
      {near}
      {invalid}
      {placeholder}
      tags={domain.targets ?? []}
      shown={target?.label ?? (picked?.[0] === value ? picked[1] : value)}
      onpick={(pickedId, name) => {
        picked = [pickedId, name];
        oncommit(pickedId);
      }}
    />
    {#if target?.asset}
      {@const asset = target.asset}
      <button
        type="button"
        class="icon-button"
        aria-label="Go to {target.label}"
        title="Go to {target.label}"
        onclick={() => navigation.open(asset)}
      >
        <ArrowUpRight />
      </button>
    {/if}
  {:else if typingOther || (invalid && value.startsWith('other:'))}
    <TextInput
      {...aria}
      value={value.startsWith('other:') ? value : 'other:'}
      {oncommit}
      onfocusout={() => (typingOther = false)}
    />
  {:else if options.length > 0}
    <select {...aria} class={{ unstated: value === '' }} bind:value={() => value, choose}>
      <option value="">{placeholder ?? 'not stated'}</option>
      {#each options as option (option)}<option value={option}>{optionText(option)}</option>{/each}
      {#if value && !options.includes(value)}<option {value}>{value}</option>{/if}
      {#if domain.open}<option value={OTHER}>other…</option>{/if}
    </select>
  {:else}
    <TextInput {...aria} {value} {placeholder} unit={domain.unit} {oncommit} />
  {/if}
</span>

<style>
  .control {
    gap: 2px;
    min-height: var(--control);
  }

  .icon-button {
    width: 26px;
  }
</style>
