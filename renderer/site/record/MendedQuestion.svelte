<script lang="ts">
  import { RESULT_WORDS, SEVERITY_WORDS } from '../../../railml/catalogue/site.ts';
  import type { DescribedDefect } from '../../../service/api/types.ts';
  import Choice from '../../ui/Choice.svelte';

  let {
    defect,
    isOwn,
    isMended = $bindable(),
  }: { defect: DescribedDefect; isOwn: boolean; isMended: boolean | undefined } = $props();
  const { result, severity, note, who } = $derived(defect);
  const still = $derived(result === 'missing' ? 'Still missing' : 'Still there');
</script>

<div class="note error stack">
  <p>
    <strong>Is it mended?</strong>
    {isOwn ? '' : `Balise ${defect.label}:`}
    {RESULT_WORDS[result]} ({SEVERITY_WORDS[severity].toLowerCase()}, by {who}){note && `: ${note}`}
  </p>
  <Choice label="Is it mended?" options={[false, true]} bind:value={isMended}>
    {#snippet children(answer)}{answer ? 'Mended: close it' : still}{/snippet}
  </Choice>
</div>

<style>
  div {
    gap: 6px;
  }
  p {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }
</style>
