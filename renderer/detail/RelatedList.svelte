<script lang="ts">
  import type { Related } from '../../service/api/types.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { km } from '../ui/mileage.ts';
  import KindIcon from '../ui/KindIcon.svelte';

  const { related }: { related: Related } = $props();
</script>

<section aria-label={related.title}>
  <h3 class="heading">{related.title} ({related.total.toLocaleString('en-GB')})</h3>
  <ul>
    {#each related.assets as asset (asset.key)}
      <li>
        <button class="row" onclick={() => navigation.open(asset)}>
          <KindIcon kind={asset.kind} /><span class="link grow clip">{asset.label}</span><span class="muted numeric">
            {km(asset)}
          </span>
        </button>
      </li>
    {:else}
      <li class="muted remark">None</li>
    {/each}
    {#if related.total > related.assets.length}<li class="muted remark">
        The first {related.assets.length} are listed.
      </li>{/if}
  </ul>
</section>

<style>
  section {
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }

  h3 {
    padding: 12px 14px 4px;
  }

  button,
  .remark {
    width: 100%;
    padding: 5px 14px;
    outline-offset: -2px;
  }

  button:hover {
    background: var(--hover);
  }
</style>
