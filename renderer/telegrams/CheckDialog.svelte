<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import { onMount } from 'svelte';
  import { counted, shortList } from '../../railml/catalogue/display.ts';
  import {
    hasDifference,
    NO_TELEGRAM_APPROVAL,
    ROLE_WORDS,
    ROLES,
    type Role,
  } from '../../railml/catalogue/telegrams.ts';
  import { perform } from '../actions/run.ts';
  import { call } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Choice from '../ui/Choice.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { held, readFiles, type HeldFile } from './files.ts';
  import PreviewItem from './PreviewItem.svelte';

  interface Props {
    dropped?: File[];
    /** The balise or group that they are said to be of. Otherwise their headers tell. */
    of?: number | null;
    role?: Role;
  }

  const { dropped = [], of = null, role: given }: Props = $props();
  const PAGE = 50;

  let role: Role = $derived(given ?? 'programming-file');
  let files: HeldFile[] = $state.raw([]);
  let failures: string[] = $state.raw([]);
  let pasted = $state('');
  let each: Record<number, number | null> = $state({});
  let limit = $state(PAGE);
  let picker: HTMLInputElement;

  const request = $derived({
    files: pasted.trim() ? [held('', new TextEncoder().encode(pasted))] : files,
    role,
    said: { all: of ?? undefined, each: { ...each } },
  });
  const preview = new Resource(async () => {
    const asked = request;
    return { ...(await call('previewTelegrams', asked)), asked };
  });
  const samples = new Resource(async () => (of === null ? call('sampleTelegrams', {}) : []));
  const {
    rows = [],
    refused = [],
    unchecked = [],
    asked,
  } = $derived(preview.value ?? ({} as Partial<NonNullable<typeof preview.value>>));
  const matched = $derived(rows.filter(({ verdict }) => verdict));
  const tally = $derived.by(() => {
    const wrong = matched.filter(({ verdict }) => hasDifference(verdict));
    const parts = [
      [matched.length, 'sorted to a balise'],
      [wrong.length, 'to look at'],
      [rows.length - matched.length, 'without a balise'],
      [refused.length + failures.length, 'refused'],
    ];
    return parts.flatMap(([count, words]) => (count ? `${count} ${words}` : [])).join(', ');
  });

  async function add(more: File[]): Promise<void> {
    const found = await readFiles(more);
    const isNew = (file: HeldFile): boolean =>
      files.every(({ name, base64 }) => name !== file.name || base64 !== file.base64);
    if (pasted.trim()) each = {};
    [files, failures, pasted] = [
      [...files, ...found.read.filter(isNew)],
      [...new Set([...failures, ...found.failures])],
      '',
    ];
  }

  function picked(): void {
    void add([...(picker.files ?? [])]);
    picker.value = '';
  }

  function ondrop(event: DragEvent): void {
    const more = [...(event.dataTransfer?.files ?? [])];
    if (more.length === 0) return;
    event.preventDefault();
    void add(more);
  }

  async function keep(): Promise<void> {
    await perform(() => call('addTelegrams', request));
    if (of === null) navigation.go('telegrams');
  }

  onMount(() => void add(dropped));
</script>

<svelte:document {ondrop} />

<Dialog
  title="Check telegrams"
  width={780}
  confirm={{
    label: matched.length > 0 ? `Keep ${counted(matched.length, 'telegram')}` : 'Keep',
    run: keep,
    disabled: matched.length === 0 || asked !== request || preview.error !== null,
  }}
>
  {#if files.length === 0}
    <label class="labelled">
      <span>Paste hex or base64, or drop files here: .tlg, .tgm or a reader’s logs</span>
      <textarea rows="3" spellcheck="false" maxlength="500000" bind:value={pasted} oninput={() => (each = {})}
      ></textarea>
    </label>
  {/if}
  <div class="row wrap">
    {#if rows.length === 0 || rows.some(({ isRoleKnown }) => !isRoleKnown)}
      <Choice label="What they are" options={ROLES} bind:value={role}>
        {#snippet children(option)}{ROLE_WORDS[option]}{/snippet}
      </Choice>
      {#if rows.some(({ isRoleKnown }) => isRoleKnown)}<span class="muted small">
          A reader’s log is always a read-back.
        </span>{/if}
    {/if}
    <span class="grow"></span>
    {#if samples.value?.length && files.length === 0 && !pasted}
      <button type="button" class="button" onclick={() => (files = samples.value ?? [])}>Try the sample’s</button>
    {/if}
    <button type="button" class="button" onclick={() => picker.click()}><FilePlus />Add files…</button>
    <input bind:this={picker} type="file" hidden multiple onchange={picked} />
  </div>
  {#if preview.error}<p class="note error" role="alert">{preview.error}</p>
  {:else}
    <p class="tally" role="status" hidden={!tally}>{tally}{tally && '.'}</p>
    {#each failures as failure (failure)}<p class="note error">{failure}</p>{/each}
    {#each refused.slice(0, limit) as { index, source, refusal } (index)}
      <p class="note error"><strong>{source || 'The text'}</strong> is refused. {refusal}</p>
    {/each}
    {#if unchecked.length > 0}<p class="note">Not yet checked in these groups: {shortList(unchecked)}.</p>{/if}
    {#if rows.length > 0}
      <ul aria-label="Telegrams">
        {#each rows.slice(0, limit) as row (row.index)}
          <PreviewItem {row} isFolded={rows.length > 1} onsay={(key) => (each[row.index] = key)} />
        {/each}
      </ul>
    {/if}
    {#if Math.max(rows.length, refused.length) > limit}
      <p><button type="button" class="button" onclick={() => (limit += 4 * PAGE)}>Show more</button></p>
    {/if}
  {/if}
  {#snippet extra()}<span class="muted small">{NO_TELEGRAM_APPROVAL}</span>{/snippet}
</Dialog>

<style>
  textarea {
    font-family: var(--mono);
    word-break: break-all;
  }
  .tally {
    font-weight: 600;
  }
</style>
