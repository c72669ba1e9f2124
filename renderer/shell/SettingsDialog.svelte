<script lang="ts">
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  let userName = $state(app.settings.userName);
  let theme = $state(app.settings.theme);

  async function apply(): Promise<void> {
    app.settings = await call('changeSettings', { userName, theme });
  }
</script>

<Dialog title="Settings" confirm={{ label: 'Apply', run: apply }}>
  <label class="labelled">
    <span>Your name</span>
    <input bind:value={userName} maxlength="200" />
    <span class="muted small">Your edits are signed with it.</span>
  </label>
  <label class="labelled">
    <span>Theme</span>
    <select bind:value={theme}>
      <option value="system">As the system</option>
      <option value="light">Light, for daylight</option>
      <option value="dark">Dark, for night work</option>
    </select>
  </label>
</Dialog>
