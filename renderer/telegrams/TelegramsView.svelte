<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { ROLE_WORDS } from '../../railml/catalogue/telegrams.ts';
  import { call } from '../backend/client.svelte.ts';
  import SubjectRow from '../site/SubjectRow.svelte';
  import { run } from '../state/commands.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Resource } from '../state/resource.svelte.ts';
  import Loaded from '../ui/Loaded.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import Differences from './Differences.svelte';
  import VerdictTag from './VerdictTag.svelte';

  const PAGE = 50;
  const SELECTIONS = { kept: 'With telegrams', differing: 'With differences', unchecked: 'Not yet checked' };
  const NONE = {
    kept: [
      'No telegrams yet',
      'Drop programming files or a reader’s logs here. They are sorted to their balises, and compared with the design.',
    ],
    differing: ['No differences', 'No telegram that has been kept differs from what the railML states.'],
    unchecked: ['No balise is waiting', 'Every Eurobalise in the railML has a telegram.'],
  } as const;

  let which: keyof typeof SELECTIONS = $state('kept');
  let limit = $state(PAGE);
  const resource = new Resource(async () => {
    const asked = which;
    return { asked, groups: await call('telegramGroups', { which: asked, limit: limit + 1 }) };
  });
</script>

<div class="view-bar">
  <h1 class="grow">Telegrams</h1>
  <select aria-label="Groups" bind:value={which}>
    {#each Object.entries(SELECTIONS) as [value, words] (value)}<option {value}>{words}</option>{/each}
  </select>
  <button class="button" onclick={() => run('telegrams')}><Plus />Check telegrams…</button>
</div>
<div id="list" class="scroll" tabindex="-1">
  <Loaded {resource}>
    {#snippet children({ asked, groups })}
      {#if groups.length === 0}<Placeholder title={NONE[asked][0]} text={NONE[asked][1]} />
      {:else}
        <ul>
          {#each groups.slice(0, limit) as group, index (index)}
            <SubjectRow subject={group}>
              <div class="slots grow">
                {#each group.slots as { balise, label, position, telegrams }, at (at)}
                  <div>
                    {#if balise}<button class="link" onclick={() => navigation.open(balise)}>{label}</button>
                    {:else}<p>{position === null ? label : `Position ${position}`}</p>{/if}
                  </div>
                  <div class="card">
                    {#each telegrams as { id, role, source, verdict, differences } (id)}
                      <p class="row wrap">
                        {#if verdict}<VerdictTag {verdict} />{/if}
                        {ROLE_WORDS[role]}<span class="muted small">{source}</span>
                      </p>
                      <Differences differences={differences.filter(({ severity }) => severity !== 'info')} />
                    {:else}<p class="muted">Not yet checked</p>{/each}
                  </div>
                {/each}
              </div>
            </SubjectRow>
          {/each}
        </ul>
        {#if groups.length > limit}<button class="button more" onclick={() => (limit += 4 * PAGE)}>
            Show more
          </button>{/if}
      {/if}
    {/snippet}
  </Loaded>
</div>

<style>
  #list {
    outline: none;
  }
  .slots {
    display: grid;
    grid-template-columns: min(110px, 25%) minmax(0, 1fr);
    gap: 3px 10px;
    align-content: start;
    align-items: baseline;
    overflow-wrap: anywhere;
  }
  .link {
    min-width: 24px;
    min-height: 24px;
  }
  .wrap {
    row-gap: 0;
    align-items: baseline;
  }
</style>
