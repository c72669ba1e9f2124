<script lang="ts">
  import type { Backup } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { enterWorkspace } from '../state/opening.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { when } from '../ui/format.ts';
  import Loaded from '../ui/Loaded.svelte';

  const OCCASIONS: Record<Backup['occasion'], string> = {
    routine: 'Made while you worked',
    'before-update': 'Before an update',
    'before-merge': 'Before a merge',
    'before-undo': 'Before an update was undone',
    'before-restore': 'Before going back',
  };
  const resource = new Resource(() => call('backups', {}));
  let name = $state('');

  async function restore(): Promise<void> {
    await call('restoreBackup', { name });
    await enterWorkspace();
    messages.say('The workspace is as that backup had it.');
  }
</script>

<Dialog title="Go back to a backup" width={520} confirm={{ label: 'Go back', run: restore, disabled: name === '' }}>
  <Loaded {resource}>
    {#snippet children(backups)}
      {#each backups as backup (backup.name)}
        <label class="row">
          <input type="radio" name="backup" value={backup.name} bind:group={name} /><span class="numeric">
            {when(backup.at)}
          </span><span class="muted">{OCCASIONS[backup.occasion]}</span>
        </label>
      {:else}<p>There is no backup yet.</p>{/each}
    {/snippet}
  </Loaded>
  <p class="muted small">The workspace as it is now is backed up first, so you can return to it.</p>
</Dialog>
