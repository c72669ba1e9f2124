<script lang="ts">
  import type { Problem } from '../../electron/service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { problem }: { problem: Problem } = $props();
  const { node, rule, mark } = $derived(problem);
  let reason = $state('');
</script>

<Dialog
  title="Accept this warning on {problem.label}"
  confirm={{ label: 'Accept', run: () => app.edit(() => call('accept', { node, rule, mark, reason })) }}
>
  <p class="note warning">{problem.message}</p>
  <label class="labelled"><span>Reason</span><input bind:value={reason} maxlength="1000" /></label>
  <p class="muted small">The warning comes back if its numbers change.</p>
</Dialog>
