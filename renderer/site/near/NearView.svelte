<script lang="ts">
  import { untrack } from 'svelte';
  import { called, metres } from '../../../railml/catalogue/display.ts';
  import { DECLARED, KINDS } from '../../../railml/catalogue/kinds/index.ts';
  import { MILEAGE_EXAMPLES } from '../../../railml/catalogue/mileage.ts';
  import { call } from '../../backend/client.svelte.ts';
  import { navigation } from '../../state/navigation.svelte.ts';
  import { plan } from '../../state/plan.svelte.ts';
  import { Resource } from '../../state/resource.svelte.ts';
  import { kmIn } from '../../state/search.ts';
  import { focusList } from '../../ui/focus.ts';
  import Loaded from '../../ui/Loaded.svelte';
  import { km, notationOf } from '../../ui/mileage.ts';
  import Placeholder from '../../ui/Placeholder.svelte';
  import { openRecord } from '../record/open.ts';
  import SightList from '../SightList.svelte';

  const MOST = 200;
  const SIGNS = { rising: '+', falling: '−' };

  let line = $state('');
  const asked = $derived(kmIn(navigation.search, true));
  const resource = new Resource(async () => {
    const [mileage, search, wanted] = [asked, navigation.search, line];
    if (mileage === null) return null;
    const all = await call('near', { mileage, limit: MOST });
    const isOnLine = all.lines.some(({ id }) => id === wanted);
    const near = isOnLine ? await call('near', { mileage, line: wanted, limit: MOST }) : all;
    return { ...near, search, here: km({ mileage, line: near.assets[0]?.line }, 'exact') };
  });
  const found = $derived(resource.value);
  const assets = $derived(found?.assets ?? []);
  const index = $derived(assets.findIndex(({ key }) => key === navigation.selected));
  // A name such as "1.2" reads as a km too.
  const namesakes = new Resource(async () => (asked === null ? null : call('namesakes', { name: navigation.search })));

  function choose(place: number): void {
    navigation.selected = assets[place]?.key ?? null;
  }

  plan.pointOut(() => ({
    spans: found?.places.map(({ element, offset }) => ({ element, from: offset, to: offset })) ?? [],
    text: found?.here,
  }));

  $effect(() => {
    if (!navigation.enterResults || (asked !== null && found?.search !== navigation.search)) return;
    navigation.enterResults = false;
    focusList();
    untrack(() => choose(0));
  });
</script>

<div class="view-bar">
  <h1>{found ? `Near ${found.here}` : 'Where am I?'}</h1>
  <span class="muted grow clip" role="status">
    {#if found && found.places.length === 0 && assets.length > 0}The file has no track at this km.
    {:else if found}{found.total > MOST ? `The nearest ${MOST}` : 'Nearest first'}; + is with rising mileage.{/if}
  </span>
  {#each KINDS.filter((kind) => namesakes.value?.includes(kind)) as kind (kind)}
    <button class="button" onclick={() => navigation.go(kind, true)}>{DECLARED[kind].many} of this name</button>
  {/each}
  {#if found?.lines.length}
    <select
      aria-label="Line"
      bind:value={() => (found.lines.some(({ id }) => id === line) ? line : ''), (id) => (line = id)}
    >
      <option value="">Every line</option>
      {#each found.lines as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  {/if}
</div>
<Loaded {resource}>
  {#if !found}
    <Placeholder
      title="Type the mileage where you stand"
      text="In the search box, such as {MILEAGE_EXAMPLES[notationOf()]}."
    />
  {:else if assets.length === 0}
    <Placeholder
      title="No asset has a km"
      text="This file gives no mileage. Find an asset by its name, or on the plan."
    />
  {:else}
    <SightList
      label="Nearest assets"
      sights={assets}
      {index}
      onchoose={choose}
      keys={{
        enter: () => (navigation.focusField = ''),
        r: () => navigation.selected !== null && openRecord(navigation.selected),
        escape: () => (navigation.selected = null),
      }}
    >
      {#snippet lead({ distance, towards })}
        <strong class="numeric distance">
          {towards ? SIGNS[towards] + metres(distance < 10 ? distance : Math.round(distance)) : 'here'}
        </strong>
      {/snippet}
      {#snippet tail({ track, line: own, measuredFrom })}
        {@const lineName = found.lines.find(({ id }) => id === own)?.name}
        {#if measuredFrom}<span
            class="clip track muted"
            title="The two km differ by more, as the mileage jumps or is another line’s"
          >
            along the track from {measuredFrom}
          </span>{/if}
        <span class="clip track">
          {[track && called('track', track.label), !line && lineName].filter(Boolean).join(' · ')}
        </span>
      {/snippet}
    </SightList>
  {/if}
</Loaded>

<style>
  .distance {
    flex: none;
    min-width: 58px;
    text-align: right;
  }
  .track {
    max-width: 34%;
  }
</style>
