<script lang="ts">
  import type { Status } from '../../service/api/types.ts';
  import ChangesView from '../changes/ChangesView.svelte';
  import DetailPanel from '../detail/DetailPanel.svelte';
  import Diagram from '../diagram/Diagram.svelte';
  import ProblemsView from '../problems/ProblemsView.svelte';
  import RecordsView from '../site/RecordsView.svelte';
  import WalkView from '../site/WalkView.svelte';
  import { isKind, navigation } from '../state/navigation.svelte.ts';
  import TableView from '../table/TableView.svelte';
  import Sidebar from './Sidebar.svelte';
  import StatusBar from './StatusBar.svelte';
  import Toolbar from './Toolbar.svelte';

  const { status }: { status: Status } = $props();
</script>

<div class="workbench">
  <Sidebar {status} />
  <main>
    <Toolbar {status} />
    {#if isKind(navigation.view) || navigation.view === 'walk'}<Diagram />{/if}
    {#if navigation.view === 'walk'}<WalkView />{:else if navigation.view === 'records'}<RecordsView
        {status}
      />{:else if navigation.view === 'changes'}
      <ChangesView {status} />
    {:else if navigation.view === 'problems'}
      <ProblemsView {status} />
    {:else}
      {#key navigation.kind}<TableView {status} />{/key}
    {/if}
    <StatusBar {status} />
  </main>
  {#if navigation.selected !== null}<DetailPanel key={navigation.selected} version={status.version} />{/if}
</div>

<style>
  .workbench {
    display: flex;
    height: 100%;
  }

  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
