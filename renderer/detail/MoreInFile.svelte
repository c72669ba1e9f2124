<script lang="ts">
  import type { Detail } from '../../service/api/types.ts';
  import TargetLink from '../form/TargetLink.svelte';

  const { more }: { more: Detail['more'] } = $props();
  const FIRST_ROWS = 12;
  let showsAll = $state(false);

  const first = $derived(more.rows.filter(({ isMinor }) => !isMinor).slice(0, FIRST_ROWS));
  const rows = $derived(showsAll ? more.rows : first);
</script>

{#if more.rows.length > 0}
  <section aria-label="More in the file">
    <header class="row">
      <h3 class="heading grow">More in the file</h3>
      {#if first.length < more.rows.length}
        <button class="link small" aria-expanded={showsAll} onclick={() => (showsAll = !showsAll)}>
          {showsAll ? 'Show fewer' : `Show ${more.rows.length - first.length} more`}
        </button>
      {/if}
    </header>
    {#each rows as { heading, label, path, value, target }, index (index)}
      {#if heading !== (rows[index - 1]?.heading ?? '')}<h4 class="small">{heading || 'Of the asset itself'}</h4>{/if}
      <p class="statement">
        <span class="muted" title={path}>{label}</span>
        {#if target}<span><TargetLink id={value} {target} /></span>
        {:else if value}<span>{value === 'true' ? 'yes' : value === 'false' ? 'no' : value}</span>
        {:else}<span class="muted">{path.includes('@') ? 'empty' : 'present'}</span>{/if}
      </p>
    {/each}
    {#if rows.length > 0}
      <p class="remark muted small">
        {showsAll && !more.isWhole ? 'The file has more still, which the command “trackside show” lists.' : ''}
        These are kept as the file has them, and are not edited here.
      </p>
    {/if}
  </section>
{/if}

<style>
  section {
    border-bottom: 1px solid var(--line);
  }

  header {
    height: 36px;
    padding: 0 14px;
  }

  header button {
    min-height: 24px;
  }

  h4 {
    margin: 0;
    padding: 6px 14px 1px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .statement {
    display: grid;
    grid-template-columns: 136px minmax(0, 1fr);
    column-gap: 17px;
    padding: 3px 14px;
    font-size: 13px;
    overflow-wrap: anywhere;
  }

  .remark {
    padding: 4px 14px 8px;
  }
</style>
