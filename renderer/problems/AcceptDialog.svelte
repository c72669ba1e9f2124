<script lang="ts">
  import type { Problem } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  /** With `affects`, it is about every warning that has this one's cause. */
  const { problem, affects }: { problem: Problem; affects?: number } = $props();
  const { node, rule, mark } = $derived(problem);
  let reason = $state('');
</script>

<Dialog
  title="Accept this warning on {affects ? `all ${affects}` : problem.label}"
  confirm={{
    label: 'Accept',
    run: () => app.edit(() => call('accept', { node, rule, mark, reason, wholeCause: affects !== undefined })),
  }}
>
  <p class="note warning">{affects ? problem.cause : problem.message}</p>
  <label class="labelled"><span>Reason</span><input bind:value={reason} maxlength="1000" /></label>
  <p class="muted small">The warning comes back if its numbers change.</p>
</Dialog>
