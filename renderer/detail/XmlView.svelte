<script lang="ts">
  import type { Detail } from '../../service/api/types.ts';

  const { detail }: { detail: Detail } = $props();
  const MOST_CHARACTERS = 60_000;
  const TOKENS = /(<\/?[\w:.-]+|\/?>|"[^"]*"|'[^']*')/;

  function classOf(token: string): string {
    return /^["']/.test(token) ? 'value' : TOKENS.test(token) ? 'name' : '';
  }
</script>

{#snippet listing(xml: string, other: string | null)}
  {@const same = new Set(other?.split('\n'))}
  <div class="listing">
    {#each xml.slice(0, MOST_CHARACTERS).split('\n') as line, index (index)}
      <code class={{ differs: !same.has(line) }}>
        {#each line.split(TOKENS) as token, at (at)}<span class={classOf(token)}>{token}</span>{/each}
      </code>
    {/each}
    {#if xml.length > MOST_CHARACTERS}<p class="muted">The rest is too long to show.</p>{/if}
  </div>
{/snippet}

{#each detail.xml as { now, imported }, index (index)}
  {@render listing(now, imported)}
  {#if imported !== null && imported !== now}
    <h3 class="heading">As imported</h3>
    {@render listing(imported, now)}
  {/if}
{/each}

<style>
  .listing {
    margin: 10px;
    padding: 8px 0;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--field);
  }

  h3 {
    padding: 4px 14px 0;
  }

  code {
    display: block;
    padding: 0 8px 0 calc(8px + 4ch);
    font: 12px/1.55 var(--mono);
    overflow-wrap: anywhere;
    tab-size: 2;
    text-indent: -4ch;
    white-space: pre-wrap;
  }

  .differs {
    background: var(--edited-soft);
    box-shadow: inset 3px 0 var(--edited);
  }

  .name {
    color: var(--accent);
  }

  .value {
    color: var(--good);
  }
</style>
