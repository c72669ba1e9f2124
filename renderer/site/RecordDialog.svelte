<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import X from '@lucide/svelte/icons/x';
  import { onMount, untrack } from 'svelte';
  import { standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
  import { measureText, RESULT_WORDS } from '../../railml/catalogue/site.ts';
  import type { Result } from '../../railml/site/record.ts';
  import type { Detail } from '../../service/api/types.ts';
  import { messageOf } from '../backend/client.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { notationOf, unitOf } from '../ui/mileage.ts';
  import { Draft } from './draft.svelte.ts';
  import { pickPhoto } from './photos.ts';
  import ResultIcon from './ResultIcon.svelte';

  const { detail, result, onsaved }: { detail: Detail; result?: Result; onsaved?: (hasMeasurement: boolean) => void } =
    $props();

  const EQUIPMENT = { manufacturer: 'Manufacturer', product: 'Product', serial: 'Serial number' } as const;
  const draft = untrack(() => Draft.of(detail.key));
  draft.result = untrack(() => result) ?? draft.result;
  let failure = $state('');
  let reading: Promise<void> = Promise.resolve();
  let picker: HTMLInputElement;
  let note: HTMLElement;

  onMount(() => void queueMicrotask(() => result && note.focus()));

  function attach(files: FileList | null | undefined): void {
    failure = '';
    for (const file of files ?? []) {
      reading = reading.then(async () => {
        try {
          const photo = await pickPhoto(file);
          draft.photos = [...draft.photos, photo];
        } catch (error) {
          failure = messageOf(error);
        }
      });
    }
    picker.value = '';
  }

  function onDrop(event: DragEvent): void {
    event.preventDefault();
    attach(event.dataTransfer?.files);
  }

  const notation = $derived(notationOf(detail.values['line']));

  async function save(): Promise<void> {
    await reading;
    await draft.save(notation);
    navigation.tab = 'Site';
    onsaved?.((draft.mileage + draft.distance).trim() !== '');
  }
</script>

<svelte:document ondrop={onDrop} onpaste={(event) => attach(event.clipboardData?.files)} />

<Dialog title="Site record for {detail.label}" width={590} confirm={{ label: 'Save record', run: save }}>
  <div class="row" role="radiogroup" aria-label="Result">
    {#each Object.entries(RESULT_WORDS) as [value, words] (value)}
      <label class="row grow choice">
        <input type="radio" name="result" {value} bind:group={draft.result} /><span aria-hidden="true">
          <ResultIcon result={value as Result} />
        </span>{words}
      </label>
    {/each}
  </div>
  <label class="labelled">
    <span>Note</span>
    <textarea
      bind:this={note}
      rows="2"
      maxlength="10000"
      bind:value={draft.words.note}
      onkeydown={(event) =>
        event.key === 'Enter' && (event.ctrlKey || event.metaKey) && event.currentTarget.form?.requestSubmit()}
    ></textarea>
  </label>
  {#if standsAtPoint(detail.kind)}
    <div class="row">
      <label class="labelled">
        <span>Measured {unitOf(notation) || 'mileage'}</span><input bind:value={draft.mileage} /><span
          class="muted small"
        >
          Design: {measureText('mileage', detail.design.mileage, notation)}
        </span>
      </label>
      {#if detail.hasPredecessor}
        <label class="labelled">
          <span>Measured distance to previous (m)</span><input inputmode="decimal" bind:value={draft.distance} /><span
            class="muted small"
          >
            Design: {measureText('distance', detail.design.distance, notation)}
          </span>
        </label>
      {/if}
    </div>
  {/if}
  {#if detail.kind === 'balises'}
    <div class="row">
      {#each Object.entries(EQUIPMENT) as [name, label] (name)}
        {@const key = name as keyof typeof EQUIPMENT}
        {@const last = detail.records.find((record) => record[key] && !record.isWithdrawn)?.[key]}
        <label class="labelled">
          <span>{label}</span><input
            maxlength="200"
            placeholder={last && `Last: ${last}`}
            bind:value={draft.words[key]}
          />
        </label>
      {/each}
    </div>
  {/if}
  <div class="row photos">
    <input
      bind:this={picker}
      type="file"
      hidden
      multiple
      accept="image/jpeg,image/png,image/webp"
      onchange={() => attach(picker.files)}
    />
    <button type="button" class="button" onclick={() => picker.click()}><Camera />Add photos…</button>
    {#each draft.photos as photo (photo)}
      <span class="row photo">
        <img src={photo.thumbnail} alt={photo.file.name} />
        <button
          type="button"
          class="icon-button"
          aria-label="Leave out {photo.file.name}"
          onclick={() => (draft.photos = draft.photos.filter((each) => each !== photo))}
        >
          <X />
        </button>
      </span>
    {/each}
  </div>
  {#if failure}<p class="note error" role="alert">{failure}</p>{/if}
  {#snippet extra()}<span class="muted small">The railML changes only if you adopt a measurement.</span>{/snippet}
</Dialog>

<style>
  .choice {
    height: 42px;
    padding: 0 12px;
    border: 1px solid var(--edge);
    border-radius: var(--radius);
    font-weight: 550;
    cursor: pointer;
  }
  .choice:has(:checked) {
    border-color: var(--accent);
    background: var(--selected);
  }
  .photos {
    flex-wrap: wrap;
  }
  .photo {
    gap: 0;
  }
  img {
    height: 56px;
    border-radius: 4px;
  }
</style>
