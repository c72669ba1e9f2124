<script lang="ts">
  import { untrack } from 'svelte';
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import { host } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { exportAs } from '../state/exports.ts';
  import { isKind, navigation } from '../state/navigation.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { writesDecimalComma } from './dialect.ts';

  const props: { format: 'xlsx' | 'csv' } = $props();

  const LISTS = {
    changes: 'changes',
    problems: 'problems',
    records: 'site-records',
    defects: 'defects',
    walk: 'site-records',
    telegrams: 'problems',
    near: undefined,
  } as const;
  const list = isKind(navigation.view) ? undefined : LISTS[navigation.view];
  const subject = list?.replace('-', ' ') ?? DECLARED[navigation.kind].many.toLowerCase();
  const usual = app.settings.isDialectChosen ? app.settings.semicolon : writesDecimalComma(host.locale);
  let format = $state(untrack(() => props.format));
  let everyTable = $state(true);
  let everything = $state(false);
  let semicolon = $state(usual);

  async function write(): Promise<void> {
    if (format === 'xlsx') return exportAs({ format, query: everyTable ? undefined : navigation.query });
    if (semicolon !== usual) await app.changeSettings({ semicolon, isDialectChosen: true });
    if (list) return exportAs({ format: 'list', list, semicolon });
    const query = everything ? { ...navigation.query, search: '', filters: [] } : navigation.query;
    const columns = everything ? null : navigation.columns.map((field) => field.key);
    await exportAs({ format, query, columns, semicolon });
  }
</script>

<Dialog title="Export for a spreadsheet" width={500} confirm={{ label: 'Export', run: write }}>
  <div class="stack" role="radiogroup" aria-label="Format">
    <label class="row">
      <input type="radio" name="format" value="xlsx" bind:group={format} />Excel workbook
      <span class="muted">safe in every locale</span>
    </label>
    <label class="row">
      <input type="radio" name="format" value="csv" bind:group={format} />CSV of the {subject}
      <span class="muted">for other programs</span>
    </label>
  </div>
  {#if format === 'xlsx'}
    <div class="stack" role="radiogroup" aria-label="What to export">
      <span class="heading">What</span>
      <label class="row">
        <input type="radio" name="tables" value={true} bind:group={everyTable} />Every table, with changes, defects and
        problems
      </label>
      {#if !list}<label class="row">
          <input type="radio" name="tables" value={false} bind:group={everyTable} />Only the {subject} on screen
        </label>{/if}
    </div>
  {:else}
    {#if !list}<div class="stack" role="radiogroup" aria-label="What to export">
        <span class="heading">What</span>
        <label class="row">
          <input type="radio" name="what" value={false} bind:group={everything} />The rows and columns on screen
        </label>
        <label class="row">
          <input type="radio" name="what" value={true} bind:group={everything} />All rows and all columns
        </label>
      </div>
    {/if}
    <div class="stack" role="radiogroup" aria-label="Separators">
      <span class="heading">For a spreadsheet that writes</span>
      <label class="row">
        <input type="radio" name="how" value={false} bind:group={semicolon} />3.5
        <span class="muted">comma between cells</span>
      </label>
      <label class="row">
        <input type="radio" name="how" value={true} bind:group={semicolon} />3,5
        <span class="muted">semicolon between cells</span>
      </label>
    </div>
    <p class="muted small">
      The id is always included, and mileage is in metres. A spreadsheet can change a CSV’s numbers and names by itself.
    </p>
  {/if}
</Dialog>
