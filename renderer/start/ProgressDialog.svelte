<script lang="ts">
  import type { Progress } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const { progress }: { progress: Progress } = $props();
</script>

<Dialog title={progress.stage} dismiss="Cancel" ondismiss={() => app.attempt(() => call('cancel', {}))}>
  <div class="row">
    {#if progress.done > 0}<progress class="grow" value={progress.done} aria-label={progress.stage}></progress><span
        class="numeric muted"
      >
        {Math.round(progress.done * 100)} %
      </span>{:else}<progress class="grow" aria-label={progress.stage}></progress>{/if}
  </div>
</Dialog>

<style>
  progress {
    height: 18px;
    accent-color: var(--accent);
  }
</style>
