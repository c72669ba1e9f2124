<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Status } from '../../service/api/types.ts';
  import ChangesView from '../changes/ChangesView.svelte';
  import DetailPanel from '../detail/DetailPanel.svelte';
  import PlanPanel from '../plan/PlanPanel.svelte';
  import ProblemsView from '../problems/ProblemsView.svelte';
  import DefectsView from '../site/defects/DefectsView.svelte';
  import NearView from '../site/near/NearView.svelte';
  import RecordsView from '../site/record/RecordsView.svelte';
  import WalkForm from '../site/walk/WalkForm.svelte';
  import WalkView from '../site/walk/WalkView.svelte';
  import { layout } from '../state/layout.svelte.ts';
  import { isKind, navigation } from '../state/navigation.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import { walking } from '../state/walk.svelte.ts';
  import TableView from '../table/TableView.svelte';
  import TelegramsView from '../telegrams/TelegramsView.svelte';
  import { keepFocusIn } from '../ui/focus.ts';
  import Drawer from './Drawer.svelte';
  import Sidebar from './Sidebar.svelte';
  import StatusBar from './StatusBar.svelte';
  import Toolbar from './Toolbar.svelte';

  const { status }: { status: Status } = $props();
  const hasPlan = $derived(isKind(navigation.view) || ['walk', 'near', 'telegrams'].includes(navigation.view));

  // What is searched for, and any view without a plan, would lie hidden behind it.
  $effect(() => {
    void [navigation.search, hasPlan];
    plan.isFilling = false;
  });
  onDestroy(() => plan.reset());
</script>

<div class="workbench {layout.details}">
  {#if layout.hasSidebar && !plan.fillsWindow}<Sidebar {status} />{:else if layout.isDrawerOpen}<Drawer {status} />{/if}
  <main>
    {#if !plan.isAsking}<Toolbar {status} {hasPlan} />{/if}
    {#if hasPlan || plan.isAsking}<PlanPanel />{/if}
    <div class="part" hidden={plan.fillsWindow} {@attach keepFocusIn}>
      {#if navigation.view === 'walk' && (walking.planned || !walking.itinerary)}
        {#key walking.planned}<WalkForm />{/key}
      {:else if navigation.view === 'walk'}
        <WalkView />
      {:else if navigation.view === 'near'}
        <NearView />
      {:else if navigation.view === 'defects'}
        <DefectsView />
      {:else if navigation.view === 'records'}
        <RecordsView {status} />
      {:else if navigation.view === 'telegrams'}
        <TelegramsView />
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
  {#if navigation.selected !== null}<div class="part" hidden={plan.isAsking || !navigation.showsDetails}>
      <DetailPanel key={navigation.selected} version={status.version} />
    </div>{/if}
</div>

<style>
  .workbench {
    display: flex;
    height: 100%;
  }

  .part:not([hidden]) {
    display: contents;
  }

  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  /* The plan gives way before the list below it is gone. */
  main :global(.grid) {
    min-height: calc(2 * var(--control) + 10px);
  }

  .below {
    flex-direction: column;
  }

  .below :global(aside[aria-label]) {
    width: auto;
    height: 45%;
    border-top: 1px solid var(--edge);
  }

  .over :global(aside[aria-label]) {
    position: fixed;
    z-index: 10;
    inset: 0;
    width: auto;
  }
</style>
