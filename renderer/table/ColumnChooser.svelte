<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import { railmlName } from '../../railml/catalogue/display.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import Popover from '../ui/Popover.svelte';
  import { byUse } from './field-groups.ts';

  const { used }: { used: string[] } = $props();
  const shown = $derived(navigation.columns.map((field) => field.key));

  function toggle(key: string): void {
    navigation.chooseColumns(shown.includes(key) ? shown.filter((each) => each !== key) : [...shown, key]);
  }
</script>

<Popover label="Columns">
  {#snippet icon()}<Columns />{/snippet}
  {#if navigation.chosenColumns}
    <button class="popup-item link" onclick={() => navigation.chooseColumns(null)}>Fit the columns to the file</button>
  {:else}
    <p class="popup-item muted fitted">The columns are fitted to the file.</p>
  {/if}
  {#each byUse(navigation.fields, used) as { title, fields, isUsed } (title)}
    <div role="group" aria-label={title}>
      <h2 class="heading">{title}</h2>
      {#each fields as field (field.key)}
        <label class={['popup-item', { muted: !isUsed }]} title="{field.help}&#10;{railmlName(field)}">
          <input
            type="checkbox"
            checked={shown.includes(field.key)}
            disabled={shown.length === 1 && shown[0] === field.key}
            onchange={() => toggle(field.key)}
          />
          {field.label}
        </label>
      {/each}
    </div>
  {/each}
</Popover>

<style>
  h2 {
    padding: 8px 9px 2px;
  }

  p.fitted {
    background: none;
    cursor: default;
  }
</style>
