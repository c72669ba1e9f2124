<script lang="ts">
  import type { Snippet } from 'svelte';
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import type { SiteSubject } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { km } from '../ui/mileage.ts';

  /** An item of a list: an asset, and beside it what is said of that. */
  const { subject, children }: { subject: SiteSubject; children: Snippet } = $props();
  const { asset, label, kind, group, place, track, removedBy } = $derived(subject);
</script>

<li class={{ selected: asset?.key === navigation.selected }}>
  <div class="subject">
    {#if asset}<button class="link" onclick={() => navigation.open(asset)}>{label}</button>{:else}{label}{/if}
    <p class="muted small">{DECLARED[kind].one}{group && ` of ${group}`}</p>
    <p class="muted small numeric">{[km(place), track].filter(Boolean).join(' · ')}</p>
    {#if removedBy}<span class="tag warning">removed {removedBy === 'office' ? 'by the office' : 'on site'}</span>{/if}
  </div>
  {@render children()}
</li>

<style>
  li {
    display: flex;
    gap: 12px;
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
  }
  .selected {
    box-shadow: inset 3px 0 var(--accent);
  }
  .subject {
    flex: none;
    width: min(190px, 28%);
    overflow-wrap: anywhere;
  }
  .link {
    min-height: 24px;
  }
</style>
