<script lang="ts">
  import type { Status } from '../../service/api/types.ts';
  import { layout } from '../state/layout.svelte.ts';
  import Sidebar from './Sidebar.svelte';

  /** The sidebar on a narrow screen. Any press closes it, be it on a view or beside them. */
  const { status }: { status: Status } = $props();
  let element: HTMLDialogElement;
</script>

<dialog
  bind:this={element}
  class="drawer"
  aria-label="Views"
  onclickcapture={() => element.close()}
  onclose={() => (layout.isDrawerOpen = false)}
  {@attach (dialog) => dialog.showModal()}
>
  <Sidebar {status} />
</dialog>

<style>
  dialog {
    height: 100%;
    max-height: none;
    margin: 0;
    padding: 0;
    border: 0;
    box-shadow: var(--shadow);
  }
  dialog::backdrop {
    background: rgb(8 13 22 / 50%);
  }
  dialog :global(nav[aria-label]) {
    width: 240px;
    height: 100%;
  }
  /* On a low screen all views are in sight at once. */
  @media (height < 620px) {
    dialog :global(nav[aria-label]) {
      display: grid;
      grid-template-columns: repeat(3, 1fr);
      align-content: start;
      width: min(600px, 100vw - 64px);
    }
    dialog :global(nav > :is(.file, hr, .tools, .spacer)) {
      grid-column: 1 / -1;
    }
    dialog :global(nav .entry) {
      height: 40px;
    }
  }
</style>
