<script lang="ts">
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import { app } from '../state/app.svelte.ts';
  import { exportAs } from '../state/exports.ts';
  import { isKind, navigation } from '../state/navigation.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const LISTS = {
    changes: 'changes',
    problems: 'problems',
    records: 'site-records',
    defects: 'defects',
    walk: 'site-records',
    near: undefined,
  } as const;
  const list = isKind(navigation.view) ? undefined : LISTS[navigation.view];
  let everything = $state(false);
  let semicolon = $state(app.settings.semicolon);

  async function write(): Promise<void> {
    await app.changeSettings({ semicolon });
    if (list) return exportAs({ format: 'list', list, semicolon });
    const query = everything ? { ...navigation.query, search: '', filters: [] } : navigation.query;
    await exportAs({
      format: 'csv',
      query,
      columns: everything ? null : navigation.columns.map((field) => field.key),
      semicolon,
    });
  }
</script>

<Dialog
  title="Export {list?.replace('-', ' ') ?? DECLARED[navigation.kind].many.toLowerCase()} as CSV"
  confirm={{ label: 'Export', run: write }}
>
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
  <p class="muted small">The id is always included, and mileage is in metres.</p>
</Dialog>
