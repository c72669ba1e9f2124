<script lang="ts">
  import Dialog from '../ui/Dialog.svelte';

  const { name, onanswer }: { name: string; onanswer: (answer: 'update' | 'separately' | 'no') => void } = $props();
</script>

<Dialog
  title="{name} has changed"
  width={560}
  dismiss="Not now"
  ondismiss={() => onanswer('no')}
  confirm={{ label: 'Update…', run: () => onanswer('update') }}
>
  <p>
    This is your work on the file as it was. Update carries your changes and site records onto the new file, and first
    shows you what comes in.
  </p>
  {#snippet extra()}<button type="button" class="button" onclick={() => onanswer('separately')}>
      Open it on its own
    </button>{/snippet}
</Dialog>
