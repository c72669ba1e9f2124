<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { call, host, messageOf, onDamage } from './backend/client.svelte.ts';
  import { forms } from './form/form.svelte.ts';
  import Messages from './shell/Messages.svelte';
  import Workbench from './shell/Workbench.svelte';
  import DamageDialog from './start/DamageDialog.svelte';
  import DropZone from './start/DropZone.svelte';
  import ProgressDialog from './start/ProgressDialog.svelte';
  import StartScreen from './start/StartScreen.svelte';
  import { app } from './state/app.svelte.ts';
  import { run } from './state/commands.ts';
  import { navigation } from './state/navigation.svelte.ts';
  import { enterWorkspace } from './state/opening.ts';
  import { onShortcut } from './state/shortcuts.ts';
  import { settleAtOnce } from './state/typing.ts';
  import { unfinished } from './state/unfinished.svelte.ts';
  import Placeholder from './ui/Placeholder.svelte';

  const POLL_EVERY_MS = 2000;
  const systemIsDark = new MediaQuery('prefers-color-scheme: dark');
  let failure: string | null = $state(null);

  async function start(): Promise<void> {
    try {
      app.settings = await call('settings', {});
      await enterWorkspace();
      failure = null;
      run('open-given');
    } catch (error) {
      failure = messageOf(error);
    }
  }

  // An update gives every asset another key, so nothing that is selected or typed still applies.
  const source = $derived(app.status?.source.sha256);
  $effect.pre(() => {
    void source;
    untrack(() => {
      forms.clear();
      [navigation.selected, navigation.marked, navigation.trail] = [null, [], []];
    });
  });

  const revision = $derived(app.status && app.revision);
  $effect(() => {
    if (revision) untrack(() => void unfinished.load());
  });

  onMount(() => {
    host.onCommand(run);
    onDamage((damage) => app.dialog?.component === DamageDialog || app.show(DamageDialog, damage));
    void start();
    // A poll that fails says nothing new: the user's next action reports the cause.
    const timer = setInterval(() => void app.poll().catch(() => undefined), POLL_EVERY_MS);
    return () => clearInterval(timer);
  });

  $effect(() => {
    const { theme } = app.settings;
    document.documentElement.dataset['theme'] = theme === 'system' ? (systemIsDark.current ? 'dark' : 'light') : theme;
    document.documentElement.toggleAttribute('data-gloves', app.settings.gloves);
    document.title = app.status ? `${app.status.source.name} – Trackside` : 'Trackside';
  });
</script>

<svelte:window onkeydown={onShortcut} onbeforeunload={settleAtOnce} />

{#if failure}
  <Placeholder title="Trackside could not start" text={failure}>
    <button class="button" onclick={start}>Try again</button>
  </Placeholder>
{:else if app.status}
  {#key `${app.generation} ${source}`}<Workbench status={app.status} />{/key}
{:else if app.status === null}
  <StartScreen />
{/if}

{#if app.progress}
  <ProgressDialog progress={app.progress} />
{:else if app.dialog}
  {#key app.dialog}<app.dialog.component {...app.dialog.props} />{/key}
{/if}
<DropZone />
<Messages />
