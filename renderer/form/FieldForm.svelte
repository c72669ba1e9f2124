<script lang="ts" module>
  /** The sections that were unfolded by hand, with their kind. A crew fills in the same fields on one asset after another. */
  const keptOpen = new SvelteSet<string>();
</script>

<script lang="ts">
  import { onDestroy, tick, untrack } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import type { Version } from '../../railml/version.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { scrollAfterFocus } from '../ui/focus.ts';
  import { notationOf } from '../ui/mileage.ts';
  import { arrange, matters } from './arrangement.ts';
  import FieldSection from './FieldSection.svelte';
  import { forms } from './form.svelte.ts';

  const { detail, version }: { detail: Detail; version: Version } = $props();

  const form = untrack(() => forms.find({ key: detail.key, kind: detail.kind }));
  forms.keep(form);
  onDestroy(() => void forms.release(form));
  let holder: HTMLElement;

  // A half that gains its physical asset has other fields, and nothing else changes them.
  const tag = $derived(detail.tag);
  const parts = $derived(tag ? untrack(() => arrange(detail, version)) : []);
  /** The sections that were unfolded to reach a field, for this asset only. */
  const opened = new SvelteSet<string>();
  /** The fields that have had a value or the focus. They stay in view when they are cleared. */
  const pinned = new SvelteSet<string>();

  function isOpen(title: string): boolean {
    return opened.has(title) || keptOpen.has(`${detail.kind} ${title}`);
  }

  function toggle(title: string): void {
    if (!isOpen(title)) return void keptOpen.add(`${detail.kind} ${title}`);
    keptOpen.delete(`${detail.kind} ${title}`);
    opened.delete(title);
  }

  async function focus(key: string): Promise<void> {
    const part = parts.find(({ others }) => others.some((field) => field.key === key));
    if (part) opened.add(part.title);
    pinned.add(key);
    await tick();
    const own = document.getElementById(`field-${key}`);
    (own ?? holder.querySelector<HTMLElement>('input, select'))?.focus();
    own?.scrollIntoView({ block: 'center' });
  }

  $effect.pre(() => {
    const stated = parts.flatMap(({ others }) => others.filter((field) => matters(field, detail)));
    const keys = [...stated.map(({ key }) => key), ...form.drafts.keys(), ...form.errors.keys()];
    untrack(() => keys.forEach((key) => pinned.add(key)));
  });

  // An edit adds lines to the form when the asset has been read again, and by then the user is in the next field.
  $effect.pre(() => {
    void detail;
    untrack(() => void scrollAfterFocus(holder));
  });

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
  {#each parts as part (part.title)}
    <FieldSection {part} {detail} {form} {pinned} isOpen={isOpen(part.title)} ontoggle={() => toggle(part.title)} />
  {/each}
</div>
