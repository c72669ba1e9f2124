<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import type { Remark, TablePreview } from '../../service/api/types.ts';

  let { plan, chosen = $bindable() }: { plan: TablePreview; chosen: string[] } = $props();

  const PAGE = 200;
  let limit = $state(PAGE);
  const { changes, additions, errors, notes } = $derived(plan);
  const stale = $derived(changes.filter((change) => change.stale));
  const hasSheets = $derived(plan.layouts.length > 1);

  function placeOf({ sheet, row, column }: Remark): string {
    const parts = [hasSheets && sheet, row !== null && `Row ${row}`, column && `column ${column}`];
    return parts.filter(Boolean).join(', ');
  }
</script>

{#snippet remarks(all: Remark[], tone: string)}
  {#if all.length > 0}
    <ul class="note {tone}">
      {#each all.slice(0, limit) as remark, index (index)}<li>
          {#if placeOf(remark)}<strong>{placeOf(remark)}:</strong>{/if}
          {remark.message}
        </li>{/each}
    </ul>
  {/if}
{/snippet}

{#snippet rowCell(sheet: string | undefined, row: number)}
  <td class="muted">{hasSheets ? sheet : ''} {row}</td>
{/snippet}

{@render remarks(errors, 'error')}
{#if stale.length > 0}
  <label class="note warning row">
    <input
      type="checkbox"
      bind:checked={() => chosen.length === stale.length, (all) => (chosen = all ? stale.map(({ cell }) => cell) : [])}
    />
    Also apply the {counted(stale.length, 'cell')} that may undo a later edit.
  </label>
{/if}
{#if changes.length > 0}
  <table class="plain" aria-label="Changes">
    <thead><tr><th>Row</th><th>Asset</th><th>Field</th><th>Now</th><th>In the file</th></tr></thead>
    <tbody>
      {#each [...stale, ...changes.filter((change) => !change.stale)].slice(0, limit) as change (change.cell)}
        <tr>
          {@render rowCell(change.sheet, change.row)}
          <td>{change.label}</td><td>{change.what}</td><td class="muted">{change.beforeText || 'not stated'}</td>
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
{#if additions.length > 0}
  <table class="plain" aria-label="New assets">
    <thead><tr><th>Row</th><th>New asset</th><th>Where</th></tr></thead>
    <tbody>
      {#each additions.slice(0, limit) as { sheet, row, kind, label, description }, index (index)}
        <tr>
          {@render rowCell(sheet, row)}
          <td><strong>{label}</strong> <span class="muted">{DECLARED[kind].one}</span></td><td>{description}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/if}
{@render remarks(notes, '')}
{#if Math.max(changes.length, additions.length, errors.length, notes.length) > limit}
  <button type="button" class="button" onclick={() => (limit += 5 * PAGE)}>Show more</button>
{/if}

<style>
  li {
    overflow-wrap: anywhere;
  }

  li + li {
    margin-top: 4px;
  }

  table.plain th {
    top: -6px;
  }
</style>
