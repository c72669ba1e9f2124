<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Download from '@lucide/svelte/icons/import';
  import MapIcon from '@lucide/svelte/icons/map';
  import MenuIcon from '@lucide/svelte/icons/menu';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Search from '@lucide/svelte/icons/search';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Status } from '../../service/api/types.ts';
  import { addMenu } from '../actions/menus.ts';
  import { host } from '../backend/client.svelte.ts';
  import { askForReport, run } from '../state/commands.ts';
  import { exportAs } from '../state/exports.ts';
  import { layout } from '../state/layout.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import { followSearch } from '../state/search.ts';
  import type { MenuItem } from '../ui/menu-item.ts';
  import Menu from '../ui/Menu.svelte';
  import { notationOf } from '../ui/mileage.ts';

  const { status, hasPlan }: { status: Status; hasPlan: boolean } = $props();

  const exports: (MenuItem | null)[] = [
    { label: 'railML file…', hint: 'Ctrl+E', run: () => run('export-railml') },
    { label: 'Excel workbook…', hint: 'Ctrl+Shift+E', run: () => run('export-workbook') },
    { label: 'This table or list as CSV…', run: () => run('export-csv') },
    null,
    ...(host.isDesktop ? [{ label: 'Hand-over report as PDF…', hint: 'Ctrl+P', run: () => run('export-report') }] : []),
    { label: 'Hand-over report as HTML…', run: () => askForReport('html') },
    null,
    host.isDesktop
      ? { label: 'Track plan as PDF…', run: () => exportAs({ format: 'plan', as: 'pdf', sheet: plan.sheet }) }
      : {
          label: 'Track plan as pages to print…',
          run: () => exportAs({ format: 'plan', as: 'html', sheet: plan.sheet }),
        },
    { label: 'Track plan as SVG…', run: () => exportAs({ format: 'plan', as: 'svg', sheet: plan.sheet }) },
    null,
    { label: 'Save a copy of the workspace…', run: () => run('save-copy') },
  ];
  const imports: (MenuItem | null)[] = [
    { label: 'Update from a newer railML file…', run: () => run('update') },
    { label: 'Merge a colleague’s workspace…', run: () => run('merge') },
    { label: 'Apply a workbook, a list or a CSV…', run: () => run('apply-csv') },
    { label: 'Check balise telegrams…', run: () => run('telegrams') },
    { label: 'The office’s schema…', run: () => run('schema') },
    null,
    { label: 'Go back to a backup…', run: () => run('backups') },
  ];

  function leaveSearch(event: KeyboardEvent): void {
    if (event.key === 'Escape') {
      navigation.search = '';
      if (navigation.view === 'near') followSearch();
    }
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    followSearch();
    navigation.enterResults = true;
  }
</script>

<header class="row">
  <button
    class="icon-button"
    aria-label="Views"
    title="Show or fold away the views"
    aria-expanded={layout.hasSidebar || layout.isDrawerOpen}
    onclick={() => layout.toggleSidebar()}
  >
    <MenuIcon />
  </button>
  {#if layout.isLow && hasPlan && !plan.isOpen}
    <button
      class="icon-button"
      aria-label="Plan"
      title="Show the plan"
      aria-expanded="false"
      onclick={() => plan.toggle()}
    >
      <MapIcon />
    </button>
  {/if}
  <label class="search grow">
    <Search />
    <input
      id="search"
      type="search"
      aria-label="Search"
      placeholder={navigation.expectsKm ? 'The km where you stand' : 'Search name, NID_BG, serial, station or km'}
      inputmode={navigation.expectsKm && notationOf() === 'km' ? 'decimal' : undefined}
      maxlength="200"
      autocomplete="off"
      bind:value={navigation.search}
      oninput={followSearch}
      onkeydown={leaveSearch}
    />
  </label>
  <span class="row history">
    <button
      class="icon-button"
      aria-label="Undo"
      title={status.undo ? `Undo: ${status.undo}` : 'Nothing to undo'}
      disabled={!status.undo}
      onclick={() => run('undo')}
    >
      <Undo />
    </button>
    <button
      class="icon-button"
      aria-label="Redo"
      title={status.redo ? `Redo: ${status.redo}` : 'Nothing to redo'}
      disabled={!status.redo}
      onclick={() => run('redo')}
    >
      <Redo />
    </button>
  </span>
  <Menu items={addMenu()}><Plus /><span class="word">Add</span></Menu>
  <Menu items={imports}><Download /><span class="word">Bring in</span></Menu>
  <Menu items={exports} class="button primary">Export<ChevronDown /></Menu>
</header>

<style>
  header {
    flex: none;
    gap: 6px;
    height: max(50px, var(--control) + 7px);
    padding: 0 8px 0 6px;
    border-bottom: 1px solid var(--line);
    container-type: inline-size;
  }

  .search {
    position: relative;
  }

  .search :global(svg) {
    position: absolute;
    top: calc(50% - 8px);
    left: 9px;
    color: var(--muted);
  }

  #search {
    max-width: 520px;
    padding-left: 31px;
  }

  .history {
    gap: 0;
  }

  /* Beside the details on a small screen, the menus leave the search box some room. */
  @container (max-width: 640px) {
    header > :global(.button) {
      padding-inline: 7px;
    }

    header > :global(.primary svg) {
      display: none;
    }

    .word {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
</style>
