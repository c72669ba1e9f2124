<script lang="ts">
  import { call } from '../backend/client.svelte.ts';
  import { messages } from '../state/messages.svelte.ts';
  import { enterWorkspace } from '../state/opening.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { when } from '../ui/format.ts';

  const { message, hasBackup }: { message: string; hasBackup: boolean } = $props();

  async function recover(): Promise<void> {
    const { backup, keptAs } = await call('recover', {});
    await enterWorkspace();
    const done = backup
      ? `This is the backup from ${when(backup.at)}.`
      : 'There is no good backup. Open the railML file, or your last export, to go on.';
    messages.say(`${done} The damaged file is kept as ${keptAs}.`, 'warning');
  }
</script>

<Dialog
  title="The workspace is damaged"
  width={540}
  confirm={{ label: hasBackup ? 'Open the latest good backup' : 'Set it aside', run: recover }}
>
  <p class="note error" role="alert">{message}</p>
  <p class="muted">
    {hasBackup ? 'Edits made after that backup are not in it.' : 'You can then open the railML file afresh.'} The damaged
    file is kept.
  </p>
</Dialog>
