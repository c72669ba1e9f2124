<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import { call, host, messageOf, sendFile } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';

  const TONES = { valid: 'good', invalid: 'error', unknown: 'warning' };
  const schema = $derived(app.status?.schema);
  const verdict = $derived(schema?.isValidating ? null : schema?.verdict);
  let failure: string | null = $state(null);

  async function change(work: () => Promise<unknown>): Promise<void> {
    try {
      if ((await work()) === null) return;
      failure = null;
      await app.refresh();
      await call('validate', {});
      await app.refresh();
    } catch (error) {
      failure = messageOf(error);
    }
  }

  async function forget(): Promise<true> {
    await call('forgetSchemas', {});
    return true;
  }

  function review(): void {
    app.closeDialog();
    navigation.problemOrigin = verdict?.newErrors ? 'new' : 'any';
    navigation.go('problems');
  }
</script>

<Dialog title="The office’s schema" width={600}>
  {#if schema}
    <p>Trackside has a copy of <strong>{schema.name}</strong>, with {counted(schema.files, 'schema file')}.</p>
    <p class="note {verdict ? TONES[verdict.state] : ''}" role="status">{verdict?.text ?? 'Validating…'}</p>
  {:else}
    <p>
      An office validates the railML that it receives. Choose its schemas once, with any national extension, and every
      file is validated here as you edit it. They are copied, so this also works on site.
    </p>
  {/if}
  {#if failure}<p class="note error" role="alert">{failure}</p>{/if}
  <div class="row wrap">
    {#if host.isDesktop}
      <button type="button" class="button" onclick={() => change(() => sendFile('schemaFolder'))}>
        Choose a folder…
      </button>
    {/if}
    <button type="button" class="button" onclick={() => change(() => sendFile('schema'))}>
      Choose a zip{host.isDesktop ? ' or .xsd file' : ''}…
    </button>
    {#if schema}<button type="button" class="button" onclick={() => change(forget)}>Stop validating</button>{/if}
  </div>
  {#snippet extra()}
    {#if verdict?.state === 'invalid'}<button type="button" class="button" onclick={review}>
        Show in Problems
      </button>{/if}
  {/snippet}
</Dialog>

<style>
  .note {
    overflow-wrap: anywhere;
  }
</style>
