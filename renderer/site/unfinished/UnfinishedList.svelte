<script lang="ts">
  import type { Unfinished } from '../../../service/api/types.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { forms } from '../../form/form.svelte.ts';
  import { app } from '../../state/app.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { unfinished } from '../../state/unfinished.svelte.ts';
  import { km } from '../../ui/mileage.ts';
  import { askToClose } from '../defects/open.ts';
  import Photo from '../photos/Photo.svelte';
  import { openRecord } from '../record/open.ts';
  import DiscardButton from './DiscardButton.svelte';

  function finish(each: Unfinished): void {
    if (!each.asset) return;
    app.closeDialog();
    navigation.open(each.asset, each.type === 'value' ? each.field : null);
    if (each.type === 'record') void openRecord(each.asset.key);
    if (each.type === 'closure') void app.attempt(() => goOnClosing(each.defect));
  }

  async function goOnClosing(id: string): Promise<void> {
    const defect = (await call('defects', { which: 'open' })).find((each) => each.id === id);
    if (!defect) throw new Error('That defect has been closed meanwhile. Discard what you typed for it.');
    await askToClose(defect);
  }

  function discard(each: Unfinished): void {
    if (each.type === 'value' && each.asset) forms.forget(each.asset.key, each.field);
    void unfinished.send(`discard ${each.seq}`, () => call('discardUnfinished', { seq: each.seq }));
  }
</script>

<ul class="stack" aria-label="Unfinished">
  {#each unfinished.all as each (each.seq)}
    <li class="note warning row wrap">
      <p>
        <strong>{each.label}</strong>
        {each.asset ? km(each.asset) : '(no longer in the file)'}<br />{each.text}
      </p>
      {#if !each.asset && each.type === 'record'}
        {#each each.draft.photos as id (id)}<Photo {id} size="thumbnail" alt="Photo of {each.label}" />{/each}
      {/if}
      <span class="row buttons">
        <DiscardButton ondiscard={() => discard(each)} />
        {#if each.asset}<button
            type="button"
            class="button"
            aria-label="Finish {each.label}"
            onclick={() => finish(each)}
          >
            Finish
          </button>{/if}
      </span>
    </li>
  {/each}
</ul>

<style>
  ul {
    gap: 6px;
  }
  p {
    flex: 1 1 240px;
    min-width: 0;
  }
  .buttons {
    color: var(--text);
  }
</style>
