<script lang="ts">
  import { RESULT_WORDS } from '../../../railml/catalogue/site.ts';
  import type { DescribedDefect } from '../../../service/api/types.ts';
  import { perform } from '../../actions/run.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';

  const { defect }: { defect: DescribedDefect } = $props();
  let how = $state('');
</script>

<Dialog
  title="Close the defect of {defect.label}"
  width={540}
  confirm={{ label: 'Close defect', run: () => perform(() => call('closeDefect', { id: defect.id, how })) }}
>
  <p class="note error">{defect.note || RESULT_WORDS[defect.result]}</p>
  <label class="labelled">
    <span>How it was mended, or why it is closed</span>
    <textarea rows="2" maxlength="10000" bind:value={how}></textarea>
    <span class="muted small">It is signed {app.settings.userName}, with today’s date.</span>
  </label>
</Dialog>
