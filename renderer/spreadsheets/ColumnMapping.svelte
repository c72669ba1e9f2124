<script lang="ts">
  import { group } from 'd3-array';
  import { DECLARED, KINDS, type Kind } from '../../railml/catalogue/kinds/index.ts';
  import type { Choices, Layout } from '../../service/api/types.ts';

  interface Props {
    layout: Layout;
    sheets: string[];
    choices: Choices;
  }

  let { layout, sheets, choices = $bindable() }: Props = $props();
  const sections = $derived([...group(layout.fields, ({ section }) => section)]);

  /** Until the layout has caught up with such a choice, its columns and fields are the wrong ones to map. */
  const isOutdated = $derived(
    (['kind', 'sheet', 'headingRow'] as const).some(
      (key) => choices[key] !== undefined && choices[key] !== layout[key],
    ),
  );

  /** Other headings or another kind have other columns, so what was said of these no longer holds. */
  function startOver(changes: Choices): void {
    const { likelyKind, sheet, kind } = choices;
    choices = { likelyKind, sheet, kind, ...changes };
  }

  function map(name: string, field: string | null, unit?: string): void {
    const mapping = { ...layout.mapping, ...choices.mapping };
    // A field has one column, so the one that had it gives it up.
    for (const other of layout.columns)
      if (field && (mapping[other.name] ?? other).field === field) mapping[other.name] = { field: null };
    // The kind and the headings stay as they are shown, whatever the new mapping would suggest.
    const { kind, headingRow, sheet } = layout;
    choices = { ...choices, kind, headingRow, sheet, mapping: { ...mapping, [name]: { field, unit } } };
  }
</script>

<div class="settings">
  {#if sheets.length > 1}
    <label class="labelled">
      <span>Sheet</span>
      <select
        value={layout.sheet}
        onchange={({ currentTarget }) => startOver({ sheet: currentTarget.value, kind: undefined })}
      >
        {#each sheets as name (name)}<option>{name}</option>{/each}
      </select>
    </label>
  {/if}
  <label class="labelled">
    <span>The rows are</span>
    <select
      value={layout.kind}
      onchange={({ currentTarget }) => startOver({ kind: currentTarget.value as Kind, sheet: layout.sheet })}
    >
      {#each KINDS as kind (kind)}<option value={kind}>{DECLARED[kind].many}</option>{/each}
    </select>
  </label>
  <label class="labelled">
    <span>Headings in row</span>
    <select
      value={layout.headingRow}
      onchange={({ currentTarget }) => startOver({ headingRow: Number(currentTarget.value), sheet: layout.sheet })}
    >
      {#each layout.firstRows as number (number)}<option value={number}>{number}</option>{/each}
    </select>
  </label>
  <label class="labelled">
    <span>Match by</span>
    <select
      value={layout.match ?? ''}
      disabled={layout.matches.length === 0}
      onchange={({ currentTarget }) => (choices = { ...choices, match: currentTarget.value as Choices['match'] })}
    >
      {#each layout.matches as { key, label } (key)}<option value={key}>{label}</option>{:else}<option value="">
          no column yet
        </option>{/each}
    </select>
  </label>
</div>

<table class="plain">
  <thead><tr><th>Column</th><th>Holds</th><th>Is read as</th></tr></thead>
  <tbody>
    {#each layout.columns as { letter, name, examples, field, unit } (letter)}
      {@const units = layout.fields.find(({ key }) => key === field)?.units ?? []}
      <tr>
        <td><span class="muted">{letter}</span> <strong>{name}</strong></td>
        <td class="muted">{examples.join(' · ')}</td>
        <td>
          <span class="row">
            <select
              class={['grow', { muted: !field }]}
              aria-label="{name} is read as"
              value={field ?? ''}
              disabled={isOutdated}
              onchange={({ currentTarget }) => map(name, currentTarget.value || null)}
            >
              <option value="">Passed over</option>
              {#each sections as [section, fields] (section)}
                <optgroup label={section}>
                  {#each fields as { key, label } (key)}<option value={key}>{label}</option>{/each}
                </optgroup>
              {/each}
            </select>
            {#if units.length > 0}
              <select
                class="unit"
                aria-label="Unit of {name}"
                value={unit}
                disabled={isOutdated}
                onchange={({ currentTarget }) => map(name, field, currentTarget.value)}
              >
                {#each units as each (each)}<option>{each}</option>{/each}
              </select>
            {/if}
          </span>
        </td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
    gap: 10px;
  }

  table.plain th {
    top: -6px;
  }

  table.plain td {
    padding-block: 3px;
    vertical-align: middle;
    overflow-wrap: anywhere;
  }

  td:last-child {
    width: 42%;
  }

  .unit {
    flex: none;
    width: 76px;
  }
</style>
