<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { standsAtPoint } from '../../../railml/catalogue/kinds/index.ts';
  import { DEFECT_SEVERITIES, RESULTS, type Result } from '../../../railml/catalogue/results.ts';
  import { measureText, RESULT_WORDS, SEVERITY_WORDS } from '../../../railml/catalogue/site.ts';
  import type { Detail, RecordDraft } from '../../../service/api/types.ts';
  import { app } from '../../state/app.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { unfinished } from '../../state/unfinished.svelte.ts';
  import Choice from '../../ui/Choice.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { notationOf, unitOf } from '../../ui/mileage.ts';
  import CameraDialog from '../photos/CameraDialog.svelte';
  import ResultIcon from '../ResultIcon.svelte';
  import DiscardButton from '../unfinished/DiscardButton.svelte';
  import { Draft } from './draft.svelte.ts';
  import EquipmentFields from './EquipmentFields.svelte';
  import MendedQuestion from './MendedQuestion.svelte';
  import PhotoFields from './PhotoFields.svelte';

  interface Props {
    detail: Detail;
    /** What the button that opened it has already said. */
    start?: Partial<RecordDraft>;
    photos?: File[];
    onsaved?: (hasMeasurement: boolean) => void;
  }

  const { detail, start = {}, photos = [], onsaved }: Props = $props();

  const STILL_FAULTY: Record<Result, string> = { ok: 'Nothing else', defect: 'Further defect', missing: 'Missing' };
  const draft = untrack(() => new Draft(detail, start));
  const { typed } = $derived(draft);
  const notation = $derived(notationOf(detail.values['line']));
  const own = $derived(draft.defects.filter(({ asset }) => asset?.key === detail.key));
  /** With a defect that is still there, it is no longer plainly in order. */
  const isStillFaulty = $derived(own.some(({ id }) => typed.mended[id] === false));
  const isMissingAgain = $derived(
    typed.result === 'missing' && own.some(({ id, result }) => result === 'missing' && !typed.mended[id]),
  );
  let isTakingPhoto = $state(false);
  let holder: HTMLElement;

  onMount(() => {
    draft.attach(photos);
    const isAsked = typed.result === 'ok' && draft.defects.length > 0;
    const first = typed.isReplacement ? '[name=serial]' : isAsked ? 'input' : start.result && 'textarea';
    queueMicrotask(() => holder.querySelector<HTMLElement>(first || ':checked')?.focus());
  });

  async function save(): Promise<void> {
    await draft.save();
    navigation.tab = 'Site';
    onsaved?.((typed.mileage + typed.distance).trim() !== '');
  }

  async function discard(): Promise<void> {
    await draft.discard();
    app.closeDialog();
  }

  function photographed(photo?: File): void {
    isTakingPhoto = false;
    draft.attach(photo ? [photo] : []);
  }
</script>

<Dialog
  title="{typed.isReplacement ? 'Replace' : 'Site record for'} {detail.label}"
  width={880}
  dismiss={draft.hasContent ? 'Finish later' : 'Cancel'}
  confirm={{ label: 'Save record', run: save }}
>
  <div class="columns" bind:this={holder}>
    <div class="stack">
      {#each draft.defects as defect (defect.id)}
        <MendedQuestion {defect} isOwn={own.includes(defect)} bind:isMended={typed.mended[defect.id]} />
      {/each}
      <Choice label="Result" options={RESULTS} bind:value={typed.result}>
        {#snippet children(result: Result)}
          {#if isStillFaulty}{STILL_FAULTY[result]}{:else}<span aria-hidden="true">
              <ResultIcon {result} />
            </span>{RESULT_WORDS[result]}{/if}
        {/snippet}
      </Choice>
      {#if typed.result !== 'ok' && !isMissingAgain}
        <Choice label="Severity" options={DEFECT_SEVERITIES} bind:value={draft.severity}>
          {#snippet children(severity)}{SEVERITY_WORDS[severity]}{/snippet}
        </Choice>
      {/if}
      <label class="labelled">
        <span>{Object.values(typed.mended).includes(true) ? 'Note: how it was mended' : 'Note'}</span>
        <textarea rows="2" maxlength="10000" bind:value={typed.note}></textarea>
      </label>
      <PhotoFields {draft} oncamera={() => (isTakingPhoto = true)} />
    </div>
    <div class="stack">
      {#if standsAtPoint(detail.kind)}
        <div class="row pair">
          <label class="labelled">
            <span>Measured {unitOf(notation) || 'mileage'}</span>
            <input maxlength="100" bind:value={typed.mileage} />
            <span class="muted small">Design: {measureText('mileage', detail.design.mileage, notation)}</span>
          </label>
          {#if detail.hasPredecessor}
            <label class="labelled">
              <span>Measured distance (m)</span>
              <input inputmode="decimal" maxlength="100" bind:value={typed.distance} />
              <span class="muted small">
                From the previous balise. Design:&nbsp;<span class="whole">
                  {measureText('distance', detail.design.distance, notation)}
                </span>
              </span>
            </label>
          {/if}
        </div>
      {/if}
      <EquipmentFields {draft} present={detail.equipment} />
    </div>
  </div>
  {#snippet extra()}
    {#if draft.hasContent}<DiscardButton ondiscard={discard} />{/if}
    {#if unfinished.failure}<span class="note error small" role="alert">Not kept yet. {unfinished.failure}</span>{/if}
  {/snippet}
</Dialog>
{#if isTakingPhoto}<CameraDialog title="Photo of {detail.label}" ondone={photographed} />{/if}

<style>
  .columns {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(360px, 100%), 1fr));
    gap: 12px 28px;
  }
  .stack {
    gap: 10px;
  }
  .whole {
    white-space: nowrap;
  }
  .pair {
    align-items: start;
  }
</style>
