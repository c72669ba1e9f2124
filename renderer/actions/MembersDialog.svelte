<script lang="ts">
  import { untrack } from 'svelte';
  import type { GroupView } from '../../service/api/types.ts';
  import { counted } from '../../railml/catalogue/display.ts';
  import { call } from '../backend/client.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import OrientationField from './OrientationField.svelte';
  import { perform } from './run.ts';

  /** Creates the balises that a group declares, or inserts one more. */
  const { view }: { view: GroupView } = $props();
  const { group, members, declared } = $derived(view);
  const createsAll = $derived(members.length === 0 && declared !== null);
  let index = $state(untrack(() => view.members.length));
  let orientation: 'nominal' | 'reverse' = $state(untrack(() => view.orientation));
  let distance = $state('3');

  function run(): Promise<void> {
    const { key } = group;
    return perform(() =>
      createsAll
        ? call('createBalises', { key, orientation, spacing: distance })
        : call('insertBalise', { key, index, distance, orientation }),
    );
  }
</script>

<Dialog
  title={createsAll
    ? `Create ${counted(declared ?? 0, 'balise')} in ${group.label}`
    : `Insert a balise in ${group.label}`}
  confirm={{ label: createsAll ? 'Create' : 'Insert', run }}
>
  {#if members.length > 0}
    <label class="labelled">
      <span>Where</span>
      <select bind:value={index}>
        <option value={0}>Before {members[0]?.label}, as the first</option>
        {#each members as member, at (member.key)}<option value={at + 1}>After {member.label}</option>{/each}
      </select>
    </label>
  {/if}
  {#if createsAll || members.length > 0}
    <div class="row">
      <label class="labelled">
        <span>{createsAll ? 'Spacing (m)' : 'Distance from it (m)'}</span><input
          inputmode="decimal"
          bind:value={distance}
        />
      </label>
      {#if createsAll || (members.length < 2 && !view.mileage)}<OrientationField bind:value={orientation} />{/if}
    </div>
  {/if}
  <p class="muted small">
    {members.length === 0
      ? 'The first balise is placed at the group’s location.'
      : 'The other balises stay where they are. Positions, distances and the count follow.'}
  </p>
</Dialog>
