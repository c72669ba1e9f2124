<script lang="ts">
  import type { Arrival } from '../../service/api/types.ts';
  import { whereIs } from './subject.ts';

  /** Of an echo it is my value that holds, and else theirs. */
  const { arrivals, isEcho = false }: { arrivals: Arrival[]; isEcho?: boolean } = $props();

  function rowsOf({ change, rows }: Arrival): Pick<Arrival['rows'][number], 'what' | 'mine' | 'theirs'>[] {
    if (rows.length > 0) return rows;
    if (!isEcho) return [{ what: change === 'added' ? 'Added' : 'Removed', mine: '', theirs: '' }];
    const [mine, theirs] = change === 'added' ? ['removed', 'present'] : ['present', 'removed'];
    return [{ what: 'The asset', mine, theirs }];
  }
</script>

<table class="plain">
  <thead>
    <tr><th>Asset</th><th>What</th><th>{isEcho ? 'In the file' : 'Now'}</th><th>{isEcho ? 'Stays' : 'Becomes'}</th></tr>
  </thead>
  <tbody>
    {#each arrivals as arrival, index (index)}
      {@const rows = rowsOf(arrival)}
      {#each rows as { what, mine, theirs }, at (at)}
        <tr>
          {#if at === 0}
            <td rowspan={rows.length}>{arrival.label} <span class="muted small numeric">{whereIs(arrival)}</span></td>
          {/if}
          <td class="what">{what}</td>
          <td class="muted">{isEcho ? theirs : mine}</td>
          <td><strong>{isEcho ? mine : theirs}</strong></td>
        </tr>
      {/each}
    {/each}
  </tbody>
</table>

<style>
  table {
    table-layout: fixed;
  }
  table.plain th {
    top: -6px;
  }
  th:first-child {
    width: 32%;
  }
  table.plain td.what {
    padding-left: 10px;
  }
</style>
