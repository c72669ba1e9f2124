<script lang="ts">
  import Columns from '@lucide/svelte/icons/columns-3';
  import { navigation } from '../state/navigation.svelte.ts';
  import Popover from '../ui/Popover.svelte';

  const chosen = $derived(navigation.columns.map((field) => field.key));
  const sections = $derived([...new Set(navigation.fields.map((field) => field.section))]);

  function toggle(key: string): void {
    navigation.chooseColumns(chosen.includes(key) ? chosen.filter((each) => each !== key) : [...chosen, key]);
  }
</script>

<Popover label="Columns">
  {#snippet icon()}<Columns />{/snippet}
  <button class="popup-item link" onclick={() => navigation.chooseColumns(null)}>Back to the usual columns</button>
  {#each sections as section (section)}
    <h2 class="heading">{section}</h2>
    {#each navigation.fields.filter((field) => field.section === section) as { key, label } (key)}
      <label class="popup-item">
        <input
          type="checkbox"
          checked={chosen.includes(key)}
          disabled={chosen.length === 1 && chosen[0] === key}
          onchange={() => toggle(key)}
        />
        {label}
      </label>
    {/each}
  {/each}
</Popover>

<style>
  h2 {
    padding: 8px 9px 2px;
  }
</style>
