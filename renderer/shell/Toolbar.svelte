<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Search from '@lucide/svelte/icons/search';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Status } from '../../service/api/types.ts';
  import { addMenu } from '../actions/menus.ts';
  import { host } from '../backend/client.svelte.ts';
  import { run } from '../state/commands.ts';
  import { exportAs } from '../state/exports.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import type { MenuItem } from '../ui/menu-item.ts';
  import Menu from '../ui/Menu.svelte';

  const { status }: { status: Status } = $props();

  const exports: (MenuItem | null)[] = [
    { label: 'railML file…', hint: 'Ctrl+E', run: () => run('export-railml') },
    { label: 'This table or list as CSV…', hint: 'Ctrl+Shift+E', run: () => run('export-csv') },
    null,
    ...(host.isDesktop ? [{ label: 'Hand-over report as PDF…', hint: 'Ctrl+P', run: () => run('export-report') }] : []),
    { label: 'Hand-over report as HTML…', run: () => exportAs({ format: 'html' }) },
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
    { label: 'Apply an edited CSV…', run: () => run('apply-csv') },
    null,
    { label: 'Go back to a backup…', run: () => run('backups') },
  ];

  function leaveSearch(event: KeyboardEvent): void {
    if (event.key === 'Escape') navigation.search = '';
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    navigation.go(navigation.kind);
    navigation.enterResults = true;
  }
</script>

<header class="row">
  <label class="search grow">
    <Search />
    <input
      id="search"
      type="search"
      aria-label="Search"
      placeholder="Search name, id, designator, NID_BG or km"
      maxlength="200"
      autocomplete="off"
      bind:value={navigation.search}
      oninput={() => navigation.go(navigation.kind)}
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
  <Menu items={addMenu()}><Plus />Add</Menu>
  <Menu items={imports}>Bring in<ChevronDown /></Menu>
  <Menu items={exports} class="button primary">Export<ChevronDown /></Menu>
</header>

<style>
  header {
    flex: none;
    height: 50px;
    padding: 0 10px;
    border-bottom: 1px solid var(--line);
    container-type: inline-size;
  }

  .search {
    position: relative;
  }

  .search :global(svg) {
    position: absolute;
    top: 8px;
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
  @container (max-width: 480px) {
    header > :global(.button) {
      padding-inline: 6px;
    }

    header > :global(.button svg) {
      display: none;
    }
  }
</style>
