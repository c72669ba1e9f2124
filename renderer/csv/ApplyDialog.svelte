<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import type { Remark } from '../../service/api/types.ts';
  import { perform } from '../actions/run.ts';
  import { call } from '../backend/client.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Loaded from '../ui/Loaded.svelte';

  const { name }: { name: string } = $props();

  const PAGE = 200;
  let chosen: string[] = $state([]);
  let limit = $state(PAGE);
  const resource = new Resource(() => call('previewCsv', { chosen }));
  const plan = $derived(resource.value);
  const stale = $derived(plan?.changes.filter((change) => change.stale) ?? []);
  const count = $derived((plan?.changes.length ?? 0) - stale.length + chosen.length);
  const confirm = $derived({
    label: count > 0 ? `Apply ${counted(count, 'cell')}` : 'Apply',
    disabled: count === 0 || plan?.errors.length !== 0,
    run: () => perform(() => call('applyCsv', { chosen })),
  });
</script>

{#snippet remarks(all: Remark[], tone: string)}
  {#if all.length > 0}
    <ul class="note {tone}">
      {#each all.slice(0, limit) as { row, column, message }, index (index)}<li>
          {#if row !== null}<strong>Row {row}, column {column}:</strong>{/if}
          {message}
        </li>{/each}
    </ul>
  {/if}
{/snippet}

<Dialog title="Apply {name}" width={860} {confirm}>
  <Loaded {resource}>
    {#snippet children({ kind, rows, changes, errors, notes })}
      <p role="status">
        {counted(rows, 'row')} of {DECLARED[kind].many.toLowerCase()}.
        {#if errors.length > 0}<strong>
            Nothing can be applied until {errors.length === 1 ? 'this fault is' : `these ${errors.length} faults are`} corrected
            in the spreadsheet.
          </strong>
        {:else if changes.length === 0}No cell differs from the workspace.{:else}It is applied as one undo step.{/if}
      </p>
      {@render remarks(errors, 'error')}
      {#if stale.length > 0}
        <label class="note warning row">
          <input
            type="checkbox"
            bind:checked={
              () => chosen.length === stale.length, (all) => (chosen = all ? stale.map(({ cell }) => cell) : [])
            }
          />
          Also apply the {counted(stale.length, 'cell')} that may undo a later edit.
        </label>
      {/if}
      {#if changes.length > 0}
        <table class="plain">
          <thead><tr><th>Row</th><th>Asset</th><th>Field</th><th>Now</th><th>In the file</th></tr></thead>
          <tbody>
            {#each [...stale, ...changes.filter((change) => !change.stale)].slice(0, limit) as change (change.cell)}
              <tr>
                <td class="muted">{change.row}</td><td>{change.label}</td><td>{change.what}</td><td class="muted">
                  {change.beforeText || 'not stated'}
                </td>
                <td>
                  <strong>{change.afterText || 'not stated'}</strong>
                  {#if change.stale}<label class="row small">
                      <input type="checkbox" value={change.cell} bind:group={chosen} /><span class="tag warning">
                        {change.reason}
                      </span>
                    </label>{/if}
                </td>
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
      {@render remarks(notes, '')}
      {#if Math.max(changes.length, errors.length, notes.length) > limit}<button
          type="button"
          class="button"
          onclick={() => (limit += 5 * PAGE)}
        >
          Show more
        </button>{/if}
    {/snippet}
  </Loaded>
</Dialog>

<style>
  li + li {
    margin-top: 4px;
  }
  table.plain th {
    top: -6px;
  }
</style>
