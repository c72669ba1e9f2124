<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import type { Choices, TablePreview } from '../../service/api/types.ts';
  import { perform } from '../actions/run.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import ColumnMapping from './ColumnMapping.svelte';
  import TableChanges from './TableChanges.svelte';

  const { name }: { name: string } = $props();

  /** How the file is read, and what is done with its rows. */
  let reading: Choices = $state.raw({ likelyKind: navigation.kind });
  let fate: '' | 'add' | 'skip' = $state('');
  let [countryID, spacing] = $state(['', '']);
  let chosen: string[] = $state([]);
  let step: 'columns' | 'changes' | undefined = $state();

  const choices: Choices = $derived({
    ...reading,
    unmatched: fate || undefined,
    countryID,
    spacing,
    chosen: [...chosen],
  });
  const resource = new Resource(async () => {
    const asked = choices;
    const preview = await call('previewCsv', asked);
    step ??= preview.layouts.length === 1 && preview.layouts[0]?.needsMapping ? 'columns' : 'changes';
    return { ...preview, asked };
  });
  const plan = $derived(resource.value);
  const layout = $derived(plan?.layouts.length === 1 ? plan.layouts[0] : undefined);
  /** Only what has been shown may be applied. */
  const isShown = $derived(plan?.asked === choices);
  const cells = $derived(plan?.changes.filter(({ stale, cell }) => !stale || chosen.includes(cell)).length ?? 0);
  const added = $derived(plan?.additions.length ?? 0);
  const work = $derived([cells > 0 && `apply ${counted(cells, 'cell')}`, added > 0 && `add ${counted(added, 'row')}`]);

  const confirm = $derived(
    step === 'columns'
      ? { label: 'Show the changes', disabled: !isShown || !layout?.match, run: showChanges, staysOpen: true }
      : {
          label: work.filter(Boolean).join(' and ').replace(/^a/, 'A') || 'Apply',
          disabled: !isShown || cells + added === 0 || plan?.errors.length !== 0,
          run: () => perform(() => call('applyCsv', choices)),
        },
  );

  /** The columns that are still passed over are meant to be, so such a list is not asked about again. */
  async function showChanges(): Promise<void> {
    if (!layout) return;
    const { headings, kind, columns, sheet, headingRow } = layout;
    const passedOver = columns
      .filter(({ field }) => field === null)
      .map((column) => [column.name, { field: null }] as const);
    const mapping = { ...Object.fromEntries(passedOver), ...layout.mapping };
    const cause = await call('rememberList', { headings, kind, mapping, match: reading.match });
    if (cause) messages.say(`The mapping could not be remembered. ${cause}`, 'warning');
    [reading, chosen, step] = [{ ...reading, kind, sheet, headingRow, mapping }, [], 'changes'];
  }

  function extentOf({ rows, layouts }: TablePreview): string {
    const kinds = layouts
      .filter((each) => each.rows > 0 || layouts.length === 1)
      .map(({ kind }) => DECLARED[kind].many);
    return `${counted(rows, 'row')} ${kinds.length === 1 ? `of ${kinds[0]?.toLowerCase()}` : `in ${kinds.length} sheets`}.`;
  }
</script>

<Dialog title="Apply {name}" width={860} {confirm}>
  <Loaded {resource}>
    {#snippet children(preview)}
      {@const { errors, unmatched } = preview}
      {#if step === 'columns' && layout}
        <p role="status">
          Say which field each column is. Lists with these headings will be read the same way.
          {#if !layout.match}<strong>
              One must be the id, designator, NID_BG or name, or two the track and km.
            </strong>{/if}
        </p>
        {#each layout.faults as fault (fault)}<p class="note error">{fault}</p>{/each}
        <ColumnMapping {layout} sheets={preview.sheets} bind:choices={reading} />
      {:else}
        <p role="status">
          {extentOf(preview)}
          {#if errors.length > 0}<strong>
              Nothing can be applied until {errors.length === 1 ? 'this fault is' : `these ${errors.length} faults are`} put
              right.
            </strong>
          {:else if preview.changes.length + added === 0}No cell differs from the workspace.{:else}It is applied as one
            undo step.{/if}
        </p>
        {#if unmatched > 0 || fate}
          <div class="unmatched">
            <label class="labelled">
              <span>{counted(unmatched, 'row matches', 'rows match')} no asset</span>
              <select bind:value={fate}>
                <option value="">Choose what to do…</option>
                <option value="add">Add as new assets</option>
                <option value="skip">Pass over</option>
              </select>
            </label>
            {#if fate === 'add' && preview.hasNewGroups}
              {#if app.status?.version !== '3.1'}
                <label class="labelled">
                  <span>NID_C, where a row has none</span>
                  <input inputmode="numeric" bind:value={countryID} placeholder="As in the file" />
                </label>
              {/if}
              <label class="labelled">
                <span>Spacing of the balises (m)</span>
                <input inputmode="decimal" bind:value={spacing} placeholder="3" />
              </label>
            {/if}
          </div>
        {/if}
        <TableChanges plan={preview} bind:chosen />
      {/if}
    {/snippet}
  </Loaded>
  {#snippet extra()}
    {#if step === 'changes' && layout}
      <button type="button" class="button" onclick={() => (step = 'columns')}>Columns…</button>
    {:else if step === 'changes' && plan}
      <select aria-label="Sheets to apply" onchange={({ currentTarget }) => (reading = { sheet: currentTarget.value })}>
        <option value="">All sheets</option>
        {#each plan.sheets as sheet (sheet)}<option>{sheet}</option>{/each}
      </select>
    {/if}
  {/snippet}
</Dialog>

<style>
  .unmatched {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(220px, 1fr));
    gap: 10px;
  }

  select[aria-label] {
    width: auto;
  }
</style>
