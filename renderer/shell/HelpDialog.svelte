<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  const SHORTCUTS: [string[], string][] = [
    [['Ctrl+F', '/'], 'Search; Enter then goes to the first result'],
    [['Ctrl+G'], 'Where am I? Type a km'],
    [['↑', '↓'], 'Move through the table'],
    [['Shift+↓', 'Ctrl+A'], 'Select several rows, or all'],
    [['Delete'], 'Remove what is selected'],
    [['Enter'], 'Edit the selected asset; in a field, save it'],
    [['Esc'], 'Drop what was typed; then go back to the table'],
    [['Alt+↑', 'Alt+↓'], 'Go to the previous or the next table'],
    [['Alt+1', '…', 'Alt+5'], 'Balises, groups, signals, aspects, tracks'],
    [['Alt+6', '…', 'Alt+9'], 'Problems, changes, site records, walk'],
    [['Alt+0'], 'Defects'],
    [['Alt+←'], 'Back to the asset you came from'],
    [['Ctrl+Z', 'Ctrl+Y'], 'Undo, redo'],
    [['Space', 'D', 'M', 'R', 'X'], 'On a walk: in order, defect, missing, record, replace'],
    [['Ctrl+Enter'], 'In a note: save'],
    [['←', '→', '+', '−', '0'], 'In the plan: pan, zoom, fit'],
    [['Ctrl+P'], 'Export the hand-over report'],
    [['Ctrl+O'], 'Open a file'],
    [['Ctrl+E'], 'Export railML; with Shift, a workbook or CSV'],
  ];
</script>

<Dialog title="Keyboard shortcuts" width={540}>
  <dl>
    {#each SHORTCUTS as [keys, meaning] (meaning)}
      <dt class="row muted">
        {#each keys as key (key)}<kbd>{key}</kbd>{/each}
      </dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>
  <p class="muted small">
    On a Mac, Cmd takes the place of Ctrl. Trackside is not certified by railML.org, and its checks are no safety
    approval.
  </p>
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 9px 20px;
  }

  dt {
    gap: 4px;
  }
</style>
