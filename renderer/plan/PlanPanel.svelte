<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { app } from '../state/app.svelte.ts';
  import { layout } from '../state/layout.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import Divider from './Divider.svelte';
  import Sheets from './Sheets.svelte';

  const USUAL_SHARES = { hidden: 0.42, low: 0.42, tall: 0.6 };

  const { isOpen } = $derived(plan);
  let share = $derived(app.settings.planShare ?? USUAL_SHARES[app.settings.diagram]);

  // Binding the height itself would lay out the whole page before any view has asked for its data.
  let box: DOMRectReadOnly | undefined = $state.raw();
  const isLow = $derived(box ? box.height < 260 : layout.isLow);

  function resize(wanted: number, isFinal: boolean): void {
    share = wanted;
    if (isFinal) void app.changeSettings({ planShare: wanted });
  }

  function leave(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    if (plan.isAsking) {
      event.preventDefault();
      plan.answer(null);
    } else if (event.target instanceof Element && event.target.closest('.plan')) plan.isFilling = false;
  }
</script>

<svelte:window onkeydown={leave} />

<section
  class={['plan', { closed: !isOpen, filling: plan.fillsWindow }]}
  style:--height="{share * 100}vh"
  aria-label="Track plan"
  hidden={!isOpen && layout.isLow}
  bind:contentRect={box}
>
  <button class="button quiet toggle" aria-expanded={isOpen} disabled={plan.isAsking} onclick={() => plan.toggle()}>
    {#if isOpen}<ChevronDown />{:else}<ChevronRight />{/if}Plan
  </button>
  {#if isOpen}<Sheets {isLow} />{/if}
  {#if isOpen && !plan.fillsWindow && !app.settings.gloves}<Divider {share} onchange={resize} />{/if}
</section>

<style>
  section:not([hidden]) {
    position: relative;
    display: flex;
    flex: 0 1 auto;
    flex-direction: column;
    height: var(--height);
    max-height: 100%;
    min-height: calc(var(--control) + 122px);
    border-bottom: 1px solid var(--line);
    container-type: inline-size;
    --control: max(28px, var(--target));
  }
  section.filling {
    flex: 1;
    min-height: 0;
  }
  section.closed {
    flex: none;
    height: calc(var(--control) + 7px);
    min-height: 0;
    background: var(--panel);
  }
  .toggle {
    position: absolute;
    top: 3px;
    left: 4px;
    font-weight: 650;
  }
</style>
