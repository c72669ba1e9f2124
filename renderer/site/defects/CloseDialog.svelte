<script lang="ts">
  import { untrack } from 'svelte';
  import { RESULT_WORDS } from '../../../railml/catalogue/site.ts';
  import type { DescribedDefect } from '../../../service/api/types.ts';
  import { perform } from '../../actions/run.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { unfinished } from '../../state/unfinished.svelte.ts';
  import Dialog from '../../ui/Dialog.svelte';

  const { defect }: { defect: DescribedDefect } = $props();
  const { id, asset } = untrack(() => defect);
  let how = $state(
    unfinished.all.flatMap((each) => (each.type === 'closure' && each.defect === id ? each.how : []))[0] ?? '',
  );

  function keep(): void {
    if (asset) void unfinished.send(`closure ${id}`, () => call('keepClosure', { key: asset.key, defect: id, how }));
  }

  async function close(): Promise<void> {
    await unfinished.settled();
    await perform(() => call('closeDefect', { id, how }));
  }
</script>

<Dialog
  title="Close the defect of {defect.label}"
  width={540}
  confirm={{ label: 'Close defect', run: close }}
  dismiss={how.trim() && asset ? 'Finish later' : 'Cancel'}
>
  <p class="note error">{defect.note || RESULT_WORDS[defect.result]}</p>
  <label class="labelled">
    <span>How it was mended, or why it is closed</span>
    <textarea
      rows="2"
      maxlength="10000"
      bind:value={
        () => how,
        (text) => {
          how = text;
          keep();
        }
      }></textarea>
    <span class="muted small">It is signed {app.settings.userName}, with today’s date.</span>
  </label>
</Dialog>
