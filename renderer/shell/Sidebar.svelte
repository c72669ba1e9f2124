<script lang="ts">
  import Binary from '@lucide/svelte/icons/binary';
  import Clipboard from '@lucide/svelte/icons/clipboard-check';
  import FileDiff from '@lucide/svelte/icons/file-diff';
  import FileWarning from '@lucide/svelte/icons/file-exclamation-point';
  import Footprints from '@lucide/svelte/icons/footprints';
  import House from '@lucide/svelte/icons/house';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import LocateFixed from '@lucide/svelte/icons/locate-fixed';
  import Settings from '@lucide/svelte/icons/settings';
  import Defect from '@lucide/svelte/icons/square-x';
  import type { Snippet } from 'svelte';
  import { DECLARED } from '../../railml/catalogue/kinds/index.ts';
  import type { Status } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import SummaryDialog from '../start/SummaryDialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import { run } from '../state/commands.ts';
  import { navigation, type View } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import KindIcon from '../ui/KindIcon.svelte';

  const { status }: { status: Status } = $props();
  const matches = new Resource(async () =>
    navigation.search.trim() && navigation.view !== 'near' ? call('matches', { search: navigation.search }) : null,
  );
</script>

{#snippet entry(view: View, label: string, count: number | null, icon: Snippet, lit = false)}
  <button
    class="entry"
    aria-current={navigation.view === view ? 'page' : undefined}
    onclick={() => navigation.go(view)}
  >
    {@render icon()}<span class="grow clip">{label}</span>
    <span class={['count numeric', { lit }]}>{count?.toLocaleString('en-GB') ?? '…'}</span>
  </button>
{/snippet}

{#snippet problemsIcon()}<FileWarning />{/snippet}
{#snippet recordsIcon()}<Clipboard />{/snippet}
{#snippet telegramsIcon()}<Binary />{/snippet}
{#snippet defectsIcon()}<Defect />{/snippet}
{#snippet changesIcon()}<FileDiff />{/snippet}

<nav aria-label="Views">
  <button class="file" title="About this file" onclick={() => app.show(SummaryDialog, {})}>
    <strong>{status.source.name.replace(/\.\w+$/, '')}</strong>
    <span>railML {status.version}</span>
  </button>
  <button
    class="entry"
    aria-current={navigation.view === 'near' ? 'page' : undefined}
    onclick={() => setTimeout(() => run('near'))}
  >
    <LocateFixed />Where am I?
  </button>
  <button
    class="entry"
    aria-current={navigation.view === 'walk' ? 'page' : undefined}
    onclick={() => navigation.go('walk')}
  >
    <Footprints />Walk
  </button>
  {@render entry('defects', 'Defects', status.openDefects, defectsIcon, status.openDefects > 0)}
  <hr />
  {#each navigation.listedKinds as kind (kind)}
    {#snippet icon()}<KindIcon {kind} />{/snippet}
    {@render entry(
      kind,
      DECLARED[kind].many,
      (matches.value ?? status.counts)[kind],
      icon,
      Boolean(matches.value?.[kind]),
    )}
  {/each}
  {#if navigation.listedKinds.length > 0}<hr />{/if}
  {@render entry(
    'problems',
    'Problems',
    status.checking ? null : status.problems.error + status.problems.warning,
    problemsIcon,
  )}
  {@render entry('changes', 'Changes', status.changes, changesIcon)}
  {@render entry('records', 'Site records', status.records, recordsIcon)}
  {#if status.counts.balises + status.counts['balise-groups'] + status.telegrams > 0}
    {@render entry('telegrams', 'Telegrams', status.telegrams, telegramsIcon)}
  {/if}
  <span class="grow spacer"></span>
  <div class="tools">
    <button onclick={() => run('close')}><House />All files</button>
    <button onclick={() => run('settings')}><Settings />Settings</button>
    <button onclick={() => run('help')}><Keyboard />Shortcuts</button>
  </div>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 184px;
    padding: 6px;
    overflow: auto;
    background: var(--side);
    color: var(--side-text);
    --accent: #ffffff;
  }

  button {
    flex: none;
    border-radius: var(--radius);
    outline-offset: -2px;
  }

  button:hover {
    background: var(--side-hover);
  }

  .file {
    margin-bottom: 6px;
    padding: 8px 9px;
  }

  strong {
    display: -webkit-box;
    overflow: hidden;
    font-size: 14.5px;
    line-height: 1.25;
    overflow-wrap: anywhere;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 3;
    line-clamp: 3;
  }

  .file span,
  .count {
    color: var(--side-muted);
    font-size: 12px;
  }

  /* Entries give up height before the list has to scroll. */
  .entry {
    display: flex;
    flex: 0 1 38px;
    gap: 8px;
    align-items: center;
    min-height: 26px;
    padding: 0 8px;
  }

  .entry[aria-current] {
    background: var(--side-current);
    box-shadow: inset 3px 0 var(--balise);
  }

  .entry[aria-current] .count {
    color: inherit;
  }

  .entry .count.lit {
    padding: 0 6px;
    border-radius: 9px;
    background: var(--balise);
    color: #16263f;
    font-weight: 650;
  }

  hr {
    margin: 6px 8px;
    border: 0;
    border-top: 1px solid var(--side-current);
  }

  .tools {
    display: flex;
    margin-top: 4px;
  }

  .tools button {
    display: grid;
    flex: auto;
    gap: 2px;
    justify-items: center;
    padding: 6px 0 4px;
    color: var(--side-muted);
    font-size: 11.5px;
  }

  @media (max-height: 600px) {
    .file {
      margin-bottom: 2px;
      padding-block: 2px;
    }

    strong {
      -webkit-line-clamp: 1;
      line-clamp: 1;
    }

    hr {
      margin-block: 3px;
    }

    .tools button {
      gap: 0;
      padding-block: 3px 1px;
    }
  }
</style>
