<script lang="ts">
  import { DEFECT_SEVERITIES } from '../../../railml/catalogue/results.ts';
  import { defectNumber, RESULT_WORDS, SEVERITY_WORDS } from '../../../railml/catalogue/site.ts';
  import type { DescribedDefect } from '../../../service/api/types.ts';
  import { perform } from '../../actions/run.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { when } from '../../ui/format.ts';
  import PhotoStrip from '../photos/PhotoStrip.svelte';
  import ResultIcon from '../ResultIcon.svelte';
  import { askToClose } from './open.ts';

  const { defect }: { defect: DescribedDefect } = $props();
  const { id, result, severity, label, closed, contradictedBy, sightings } = $derived(defect);
  const lastSeen = $derived(sightings.at(-1));

  function act(work: Parameters<typeof perform>[0]): void {
    void app.attempt(() => perform(work));
  }

  function rate(chosen: string): void {
    act(() => call('rateDefect', { id, severity: DEFECT_SEVERITIES.find((each) => each === chosen) }));
  }
</script>

<article class="grow card" aria-label="{RESULT_WORDS[result]} at {label}">
  <header class="row wrap">
    <span class="row grow title">
      <span aria-hidden="true"><ResultIcon result={closed ? 'ok' : result} /></span>
      <strong>{RESULT_WORDS[result]}</strong>
      <span class={['tag', closed ? 'good' : 'error']}>{closed ? 'closed' : 'open'}</span>
      {#if closed}<span class="muted small">{SEVERITY_WORDS[severity]}</span>{/if}
    </span>
    {#if !closed}
      <span class="row">
        <select aria-label="Severity" bind:value={() => severity, rate}>
          {#if severity === 'unrated'}<option value="unrated" disabled>{SEVERITY_WORDS.unrated}</option>{/if}
          {#each DEFECT_SEVERITIES as each (each)}<option value={each}>{SEVERITY_WORDS[each]}</option>{/each}
        </select>
        <button class="button" onclick={() => askToClose(defect)}>Close…</button>
      </span>
    {:else if !defect.isStruckOut}
      <button class="button" onclick={() => act(() => call('reopenDefect', { id }))}>Reopen</button>
    {/if}
  </header>
  {#if defect.note}<p class="words">{defect.note}</p>{/if}
  <p class="muted small">
    {defect.who} · {when(defect.at)} · no. {defectNumber(id)}
    {#each defect.lapsed as { who, at, how }, index (index)}<br />Closed for a time by {who} · {when(at)}: {how}{/each}
    {#if lastSeen}<br />Seen again by {lastSeen.who} · {when(lastSeen.at)}{/if}
  </p>
  {#if contradictedBy}
    <div class="note warning row wrap">
      <p class="doubt">
        <strong>Needs a look.</strong>
        {contradictedBy.who} recorded it as in order on {when(contradictedBy.at)}, and did not say that it was mended.
      </p>
      <button class="button" onclick={() => act(() => call('rateDefect', { id }))}>Keep open</button>
    </div>
  {/if}
  {#if closed}<p class="note good words">Closed by {closed.who} on {when(closed.at)}: {closed.how}</p>{/if}
  <PhotoStrip photos={defect.photos} {label} />
</article>

<style>
  .title {
    min-width: max-content;
  }
  .doubt {
    flex: 1 1 200px;
  }
  select {
    width: auto;
  }
</style>
