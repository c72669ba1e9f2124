<script lang="ts">
  import { counted } from '../../railml/catalogue/display.ts';
  import type { Choice } from '../../service/api/types.ts';
  import { call } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Loaded from '../ui/Loaded.svelte';
  import ArrivalTable from './ArrivalTable.svelte';
  import DoneDialog from './DoneDialog.svelte';
  import QuestionCard from './QuestionCard.svelte';

  const PAGE = 100;
  let choices: Record<string, Choice> = $state({});
  let newer: 'mine' | 'theirs' | undefined = $state();
  let limit = $state(PAGE);
  let isDeciding = $state(false);
  let isDone = false;

  // Once it is brought in, there is nothing left to review.
  const resource = new Resource(async () => (isDone ? null : call('review', { choices, newer, limit })));
  const review = $derived(resource.value);
  const questions = $derived(
    review?.questions.map((question) => ({ ...question, choice: choices[question.key] ?? null })) ?? [],
  );
  const open = $derived(questions.filter(({ choice }) => choice === null).length);
  const verb = $derived(review?.type === 'merge' ? 'Merge' : 'Update');
  const confirm = $derived(
    questions.length > 0 && !isDeciding
      ? { label: `Decide ${counted(questions.length, 'conflict')}`, run: () => (isDeciding = true), staysOpen: true }
      : { label: verb, disabled: !review || open > 0, run: commit },
  );

  function chooseAll(choice: Choice): void {
    for (const { key, type } of questions) if ((type === 'match') === (choice === 'same')) choices[key] = choice;
  }

  function turnRound(guessed: 'mine' | 'theirs'): void {
    [choices, newer] = [{}, guessed === 'mine' ? 'theirs' : 'mine'];
  }

  async function commit(): Promise<void> {
    const { label, changed } = await app.edit(async () => {
      const done = await call('bringIn', { choices, newer });
      isDone = true;
      return done;
    });
    app.show(DoneDialog, { label, changed });
  }

  function cancel(): void {
    app.closeDialog();
    void app.attempt(() => call('dropExchange', {}));
  }
</script>

<Dialog
  title={review ? `${verb === 'Merge' ? 'Merge' : 'Update from'} ${review.name}` : 'Comparing…'}
  width={900}
  {confirm}
  ondismiss={cancel}
>
  <Loaded {resource}>
    {#snippet children(loaded)}
      {#if loaded && isDeciding}
        <div class="row">
          <p class="grow" role="status">
            {open > 0 ? `${open} of ${questions.length} still to decide.` : 'All are decided.'} Nothing has been written yet.
          </p>
          {#if questions.some(({ type }) => type === 'match')}<button
              type="button"
              class="button"
              onclick={() => chooseAll('same')}
            >
              All are the same asset
            </button>{/if}
          <button type="button" class="button" onclick={() => chooseAll('mine')}>Keep all mine</button>
          <button type="button" class="button" onclick={() => chooseAll('theirs')}>Take all theirs</button>
        </div>
        {#each questions.slice(0, limit) as question (question.key)}
          <QuestionCard {question} onchoose={(choice) => (choices[question.key] = choice)} />
        {/each}
        {#if questions.length > limit}<button type="button" class="button" onclick={() => (limit += 5 * PAGE)}>
            Show more
          </button>{/if}
      {:else if loaded}
        {@const { counts, arrivals, echoes, echoCount, remarks, guessedNewer } = loaded}
        <p>
          {#if arrivals.length > 0}This comes in: {counted(counts.added, 'asset')} added, {counts.changed.toLocaleString(
              'en-GB',
            )} changed and {counts.removed.toLocaleString('en-GB')} removed.
          {:else}No {questions.length > 0 ? 'other ' : ''}change to an asset comes in.{/if}
          {loaded.type === 'update'
            ? 'Your own changes and site records are carried onto the new file.'
            : 'Their file is only read.'}
        </p>
        {#each remarks as remark (remark)}<p class="note">{remark}</p>{/each}
        {#if guessedNewer}
          <p>
            <button type="button" class="button" onclick={() => turnRound(guessedNewer)}>
              No, {guessedNewer === 'mine' ? 'their' : 'my'} railML file is the newer
            </button>
          </p>
        {/if}
        {#if questions.length > 0}<p class="note warning">
            {counted(questions.length, 'conflict')} must be decided next.
          </p>{/if}
        {#if arrivals.length > 0}<ArrivalTable {arrivals} />{/if}
        {#if echoCount > 0}
          <p class="note">
            For {counted(echoCount, 'asset')} the file is an echo of earlier work that has been changed since. Yours stands.
          </p>
          <ArrivalTable arrivals={echoes} isEcho />
        {/if}
        {#if limit < Math.max(echoCount, counts.added + counts.changed + counts.removed)}<button
            type="button"
            class="button"
            onclick={() => (limit += 5 * PAGE)}
          >
            Show more
          </button>{/if}
      {/if}
    {/snippet}
  </Loaded>
  {#snippet extra()}{#if isDeciding}<button type="button" class="button quiet" onclick={() => (isDeciding = false)}>
        Back to what comes in
      </button>{/if}{/snippet}
</Dialog>
