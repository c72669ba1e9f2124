<script lang="ts">
  import { typedNumber } from '../../railml/fields/input.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  let userName = $state(app.settings.userName);
  let theme = $state(app.settings.theme);
  let gloves = $state(app.settings.gloves);
  let miles = $state(app.settings.miles);

  let lineSpeed = $state(String(app.status?.settings.lineSpeed));
  let tolerance = $state(String(app.status?.settings.tolerance));

  function within(text: string, name: string, min: number, max: number): number {
    const value = typedNumber(text);
    if (value === null || value < min || value > max)
      throw new Error(`${name} must be a number from ${min} to ${max}.`);
    return value;
  }

  async function apply(): Promise<void> {
    if (app.status) {
      const changes = {
        lineSpeed: within(lineSpeed, 'The line speed', 1, 600),
        tolerance: within(tolerance, 'The tolerance', 0, 1000),
      };
      await app.edit(() => call('changeWorkspaceSettings', changes));
    }
    app.settings = await call('changeSettings', { userName, theme, gloves, miles });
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
  <label class="row"><input type="checkbox" bind:checked={gloves} />Gloves: every button and row at least 48 px</label>
  {#if Object.keys(app.status?.notations.lines ?? {}).length > 0}
    <label class="labelled">
      <span>Lines measured in miles</span>
      <select bind:value={miles}>
        <option value="file">As the file’s unit suggests</option>
        <option value="yards">Miles and yards</option>
        <option value="chains">Miles and chains</option>
      </select>
    </label>
  {/if}
  {#if app.status}
    <h3 class="heading">For {app.status.source.name}</h3>
    <label class="labelled">
      <span>Line speed (km/h)</span>
      <input inputmode="decimal" bind:value={lineSpeed} />
      <span class="muted small">The checks use it where the file has no speed sections.</span>
    </label>
    <label class="labelled">
      <span>Tolerance (m)</span>
      <input inputmode="decimal" bind:value={tolerance} />
      <span class="muted small">A measurement further than this from the design value is flagged.</span>
    </label>
  {/if}
</Dialog>
