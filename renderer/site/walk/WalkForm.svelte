<script lang="ts">
  import { counted } from '../../../railml/catalogue/display.ts';
  import { DECLARED, KINDS, standsAtPoint, type Kind } from '../../../railml/catalogue/kinds/index.ts';
  import { readMileage } from '../../../railml/catalogue/mileage.ts';
  import type { Itinerary } from '../../../railml/site/walk/itinerary.ts';
  import type { Walk } from '../../../service/api/types.ts';
  import { call } from '../../backend/client.svelte.ts';
  import ReferencePicker from '../../form/ReferencePicker.svelte';
  import { app } from '../../state/app.svelte.ts';
  import { plan } from '../../state/plan.svelte.ts';
  import { Resource } from '../../state/resource.svelte.ts';
  import { walking } from '../../state/walk.svelte.ts';
  import { mileageInField, notationOf, typedMileage, unitOf } from '../../ui/mileage.ts';
  import { extentOf } from './words.ts';

  const given = walking.planned ?? {};
  const notation = notationOf();
  const unit = unitOf(notation) || 'mileage';
  const offered = KINDS.filter((kind) => standsAtPoint(kind) && app.status?.counts[kind]);

  let track = $state({ id: given.track ?? '', name: given.trackName ?? '' });
  let [from, to] = $state([mileageInField(given.from, notation), mileageInField(given.to, notation)]);
  let direction = $state(given.direction ?? 'rising');
  let withNeighbours = $state(given.withNeighbours ?? false);
  let kinds: Kind[] = $state(given.kinds ?? offered);
  let ways = $state({ ...given.ways });

  async function tryIt(): Promise<{ itinerary: Itinerary; walk: Walk } | null> {
    const itinerary = $state.snapshot({
      track: track.id,
      from: typedMileage(from, notation),
      to: typedMileage(to, notation),
      direction,
      ways,
      withNeighbours,
      kinds: kinds.length === offered.length ? null : kinds,
    });
    return itinerary.track ? { itinerary, walk: await call('walkAlong', itinerary) } : null;
  }

  const preview = new Resource(tryIt);
  const walk = $derived(preview.error ? undefined : preview.value?.walk);
  const isDirectionSet = $derived(from.trim() !== '' && to.trim() !== '');

  plan.pointOut(() => ({ spans: walk?.spans ?? [] }));

  async function start(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    // The preview may lag behind the last key, and shows any refusal by itself.
    const tried = await tryIt().catch(() => null);
    if (tried) walking.start({ ...tried.itinerary, direction: tried.walk.direction });
  }
</script>

<form onsubmit={start}>
  <div class="view-bar">
    <h1>{walking.itinerary ? 'Change the walk' : 'Plan a walk'}</h1>
    <span class="grow"></span>
    {#if walking.itinerary}
      <button type="button" class="button" title="Its records stay" onclick={() => walking.start(null)}>
        End the walk
      </button>
      <button type="button" class="button" onclick={() => (walking.planned = null)}>Back</button>
    {/if}
    <button class="button primary" disabled={!track.id}>Start the walk</button>
  </div>
  <div id="list" class="scroll stack" tabindex="-1">
    <div class="row wrap">
      <div class="labelled track">
        <span>Track</span>
        <ReferencePicker
          id="walk-track"
          label="Track"
          tags={['track']}
          shown={track.name}
          near={readMileage(from, notation)?.metres}
          placeholder="Choose a track"
          onpick={(id, name) => ([track, ways] = [{ id, name }, {}])}
        />
      </div>
      <label class="labelled km">
        <span>From {unit}</span><input maxlength="100" placeholder="its start" bind:value={from} />
      </label>
      <label class="labelled km">
        <span>To {unit}</span><input maxlength="100" placeholder="the end" bind:value={to} />
      </label>
      <label class="labelled direction">
        <span>Direction</span>
        <select
          disabled={isDirectionSet}
          bind:value={() => walk?.direction ?? direction, (chosen) => (direction = chosen)}
        >
          <option value="rising">With rising {unit}</option><option value="falling">With falling {unit}</option>
        </select>
      </label>
    </div>
    <div class="stack outcome" role="status">
      {#if preview.error}<p class="note error">{preview.error}</p>
      {:else if walk}
        <p class="note">
          <strong>{counted(walk.stops.length, 'asset')}</strong>{extentOf(walk)}
        </p>
        {#each walk.notices as notice (notice)}<p class="note warning">{notice}</p>{/each}
      {:else}<p class="muted">The walk follows the railway on from that track, and meets its assets in order.</p>{/if}
    </div>
    <label class="row"><input type="checkbox" bind:checked={withNeighbours} />With the neighbouring tracks</label>
    <div class="row wrap kinds" role="group" aria-label="Kinds">
      {#each offered as kind (kind)}
        <label class="row"><input type="checkbox" value={kind} bind:group={kinds} />{DECLARED[kind].many}</label>
      {/each}
    </div>
    {#if walk?.forks.length}
      <h2 class="heading">The way at each facing switch</h2>
      <div class="forks">
        {#each walk.forks as fork, index (`${fork.id} ${index}`)}
          <label class="labelled">
            <span class="clip" title={fork.label}>{fork.label}</span>
            <select bind:value={() => fork.taken, (via) => (ways[fork.id] = via)}>
              {#each fork.ways as { via, label }, place (place)}<option value={via}>{label}</option>{/each}
            </select>
          </label>
        {/each}
      </div>
    {/if}
  </div>
</form>

<style>
  form {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .scroll {
    gap: 10px;
    padding: 10px 14px;
  }
  .track {
    flex: 2 1 200px;
  }
  .km {
    flex: 1 1 90px;
  }
  .direction {
    flex: 1 1 150px;
  }
  .outcome {
    gap: 6px;
  }
  .kinds {
    gap: 6px 18px;
  }
  .forks {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(280px, 100%), 1fr));
    gap: 10px;
  }
</style>
