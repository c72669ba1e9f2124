<script lang="ts">
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Settings from '@lucide/svelte/icons/settings';
  import X from '@lucide/svelte/icons/x';
  import icon from '../../build/icon.svg';
  import { counted } from '../../railml/catalogue/display.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { run } from '../state/commands.ts';
  import { openWith } from '../state/opening.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import { when } from '../ui/format.ts';
  import Loaded from '../ui/Loaded.svelte';

  const recent = new Resource(() => call('recent', {}));

  async function forget(token: string): Promise<void> {
    await app.attempt(() => call('forgetRecent', { token }));
    recent.retry();
  }
</script>

<main>
  <section class="welcome">
    <img src={icon} alt="" width="64" height="64" />
    <h1>Trackside</h1>
    <p>
      Find the balise or signal in front of you, correct what differs, and hand back a file that the office can trust.
    </p>
    <button class="button open" onclick={() => run('open')}><FolderOpen />Open a railML file…</button>
    <button class="button sample" onclick={() => openWith(() => call('openSample', {}))}>Try the sample line</button>
    <p class="small">
      You can also drop a file on this window. It is only read: your edits are kept apart until you export them.
    </p>
  </section>

  <section class="recent">
    <header class="row">
      <h2 class="grow">Recent work</h2>
      <button class="button quiet" onclick={() => run('settings')}><Settings />Settings</button>
    </header>
    <Loaded resource={recent}>
      {#snippet children(entries)}
        <ul>
          {#each entries as { token, name, origin, version, openedAt, lastEdit, unexported, missing } (token)}
            <li class="row">
              <button class="entry row grow" onclick={() => openWith(() => call('openRecent', { token }))}>
                <span class="grow">
                  <strong class="clip">{name}</strong>
                  <span class="muted">{origin}{version ? ` · railML ${version}` : ''} · opened {when(openedAt)}</span>
                  {#if lastEdit}<span class="muted clip">Last edited by {lastEdit.who}, {when(lastEdit.at)}</span>{/if}
                </span>
                {#if missing}<span class="tag warning">Not found</span>{/if}
                {#if unexported}<span class="tag edited">{counted(unexported, 'change')} not yet exported</span>{/if}
              </button>
              {#if !unexported}
                <button
                  class="icon-button"
                  aria-label="Take {name} off this list"
                  title="Take off this list"
                  onclick={() => forget(token)}
                >
                  <X />
                </button>
              {/if}
            </li>
          {:else}
            <li class="empty muted">Files that you open appear here, with every edit as you left it.</li>
          {/each}
        </ul>
      {/snippet}
    </Loaded>
  </section>
</main>

<style>
  main {
    display: grid;
    grid-template-columns: minmax(380px, 2fr) 3fr;
    height: 100%;
  }

  .welcome {
    display: grid;
    grid-template-columns: minmax(0, 340px);
    gap: 12px;
    place-content: center;
    padding: 40px;
    background: var(--side);
    color: var(--side-text);
    --accent: #ffffff;
  }

  img {
    border-radius: 15px;
    box-shadow: 0 0 0 1px var(--side-current);
  }

  h1 {
    font-size: 34px;
    letter-spacing: -0.02em;
  }

  p {
    margin-bottom: 14px;
    color: var(--side-muted);
    font-size: 15px;
  }

  p.small {
    margin-top: 10px;
    font-size: 12.5px;
  }

  .welcome .button {
    height: 44px;
    font-size: 15px;
  }

  .welcome .open,
  .welcome .open:hover:enabled {
    border-color: transparent;
    background: var(--balise);
    color: #16263f;
    font-weight: 650;
  }

  .welcome .sample {
    border-color: var(--side-muted);
    background: none;
    color: inherit;
  }

  .welcome .sample:hover:enabled {
    background: var(--side-hover);
    color: inherit;
  }

  .recent {
    padding: 12vh 7vw 40px;
    overflow: auto;
  }

  h2 {
    font-size: 18px;
  }

  header {
    padding: 0 0 10px 12px;
    border-bottom: 1px solid var(--line);
  }

  li {
    border-bottom: 1px solid var(--line);
  }

  .entry,
  .empty {
    padding: 12px;
  }

  .entry:hover {
    background: var(--hover);
  }

  .clip {
    display: block;
  }

  strong {
    font-size: 14.5px;
    font-weight: 600;
  }

  @media (width < 860px) {
    main {
      display: block;
      overflow: auto;
    }

    .recent {
      padding: 16px;
    }
  }

  @media (height < 620px) {
    .welcome {
      padding-block: 12px;
    }
  }
</style>
