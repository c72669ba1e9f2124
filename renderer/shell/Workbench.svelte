<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Status } from '../../service/api/types.ts';
  import ChangesView from '../changes/ChangesView.svelte';
  import DetailPanel from '../detail/DetailPanel.svelte';
  import PlanPanel from '../plan/PlanPanel.svelte';
  import ProblemsView from '../problems/ProblemsView.svelte';
  import RecordsView from '../site/RecordsView.svelte';
  import WalkView from '../site/WalkView.svelte';
  import { isKind, navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import TableView from '../table/TableView.svelte';
  import Sidebar from './Sidebar.svelte';
  import StatusBar from './StatusBar.svelte';
  import Toolbar from './Toolbar.svelte';

  const { status }: { status: Status } = $props();
  const hasPlan = $derived(isKind(navigation.view) || navigation.view === 'walk');

  // What is searched for, and any view without a plan, would lie hidden behind it.
  $effect(() => {
    void [navigation.search, hasPlan];
    plan.isFilling = false;
  });
  onDestroy(() => plan.reset());
</script>

<div class="workbench">
  {#if !plan.fillsWindow}<Sidebar {status} />{/if}
  <main>
    {#if !plan.isAsking}<Toolbar {status} />{/if}
    {#if hasPlan || plan.isAsking}<PlanPanel />{/if}
    <div class="beside" hidden={plan.fillsWindow}>
      {#if navigation.view === 'walk'}
        <WalkView />
      {:else if navigation.view === 'records'}
        <RecordsView {status} />
      {:else if navigation.view === 'changes'}
        <ChangesView {status} />
      {:else if navigation.view === 'problems'}
        <ProblemsView {status} />
      {:else}
        {#key navigation.kind}<TableView {status} />{/key}
      {/if}
    </div>
    <StatusBar {status} />
  </main>
  {#if navigation.selected !== null}<div class="beside" hidden={plan.isAsking}>
      <DetailPanel key={navigation.selected} version={status.version} />
    </div>{/if}
</div>

<style>
  .workbench {
    display: flex;
    height: 100%;
  }

  .beside:not([hidden]) {
    display: contents;
  }

  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
</style>
