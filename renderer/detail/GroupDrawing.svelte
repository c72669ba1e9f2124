<script lang="ts">
  import type { GroupView, Member } from '../../service/api/types.ts';
  import { counted, metres } from '../../railml/catalogue/display.ts';
  import MembersDialog from '../actions/MembersDialog.svelte';
  import { app } from '../state/app.svelte.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { km } from '../ui/mileage.ts';

  const { view, current }: { view: GroupView; current: number } = $props();
  const WIDTH = 360;
  const MARGIN = 34;
  /** Pixels to the metre, unless the group is too long for that. */
  const SCALE = 24;
  const UNKNOWN_GAP = 3;

  const gapOf = (member: Member): number | null => member.measured ?? member.stated;
  const offsets = $derived(
    view.members.map((_, index) =>
      view.members.slice(1, index + 1).reduce((sum, member) => sum + (gapOf(member) ?? UNKNOWN_GAP), 0),
    ),
  );
  const span = $derived(offsets.at(-1) ?? 0);
  const scale = $derived(Math.min(SCALE, (WIDTH - 2 * MARGIN) / (span || 1)));
  /** The mileage rises to the right, as on a plan. */
  const sign = $derived(view.mileage === 'falling' ? -1 : 1);
  const xs = $derived(offsets.map((offset) => WIDTH / 2 + sign * (offset - span / 2) * scale));

  function disagrees({ stated, measured }: Member): boolean {
    return stated !== null && measured !== null && Math.abs(stated - measured) > 0.1;
  }
</script>

<section aria-label="Balises of the group">
  <header class="row">
    <h3 class="heading grow">
      {counted(view.members.length, 'balise')}{view.declared !== null && view.declared !== view.members.length
        ? `, ${view.declared} declared`
        : ''}
    </h3>
    {#if view.group.key !== current}<button class="link small clip" onclick={() => navigation.open(view.group)}>
        {view.group.label}
      </button>{/if}
  </header>
  {#if view.members.length === 0}
    <p class="muted">The file lists no single balises for this group.</p>
    {#if view.declared}<button class="button create" onclick={() => app.show(MembersDialog, { view })}>
        Create its {counted(view.declared, 'balise')}…
      </button>{/if}
  {:else}
    <svg viewBox="0 0 {WIDTH} 78" role="img" aria-label="The balises to scale">
      <path class="rail" d="M0 27H{WIDTH}M0 49H{WIDTH}" />
      {#each view.members as member, index (member.key)}
        {@const [x = 0, before = 0] = [xs[index], xs[index - 1]]}
        {@const gap = gapOf(member)}
        {#if index > 0}
          <path class={['gap', { unknown: gap === null }]} d="M{before} 15v6m0-3H{x}m0-3v6" />
          {#if Math.abs(x - before) > 30}<text x={(x + before) / 2} y="11">
              {gap === null ? '?' : metres(gap)}
            </text>{/if}
        {/if}
        <rect class={{ current: member.key === current }} x={x - 10} y="30" width="20" height="16" rx="3" />
        <text class="position" {x} y="42">{member.position ?? '·'}</text>
      {/each}
      {#if view.members.length > 1 || view.mileage}
        <text x={WIDTH / 2} y="70">{sign > 0 ? 'nominal direction →' : '← nominal direction'}</text>
      {/if}
      {#if view.mileage}<text class="end" x={WIDTH} y="70">km →</text>{/if}
    </svg>
    {#if view.group.key === current}
      <ol>
        {#each view.members as member, index (member.key)}
          <li class="row numeric">
            <span class="muted">{member.position ?? '·'}</span>
            <button class="link grow clip" onclick={() => navigation.open(member)}>{member.label}</button>
            {#if disagrees(member)}<span class="tag warning">states {metres(member.stated ?? 0)}</span>{/if}
            {#if index > 0 && gapOf(member) !== null}<span>+{metres(gapOf(member) ?? 0)}</span>{/if}
            <span class="muted">{km(member, 'exact')}</span>
          </li>
        {/each}
      </ol>
    {/if}
  {/if}
</section>

<style>
  section {
    padding: 4px 14px 8px;
    border-bottom: 1px solid var(--line);
  }

  header,
  li {
    height: 28px;
  }

  .create {
    margin-top: 6px;
  }

  svg {
    display: block;
    width: 100%;
    max-height: 84px;
  }

  path {
    fill: none;
    stroke: var(--muted);
  }

  .rail {
    stroke: var(--rail);
    stroke-width: 2;
  }

  .unknown {
    stroke-dasharray: 3 3;
  }

  rect {
    fill: var(--balise);
    stroke: #16263f;
  }

  rect.current {
    stroke: var(--accent);
    stroke-width: 3;
  }

  text {
    fill: var(--muted);
    font-size: 11.5px;
    text-anchor: middle;
  }

  .position {
    fill: #16263f;
    font-weight: 700;
  }

  .end {
    text-anchor: end;
  }
</style>
