<script lang="ts">
  import { clamp } from '../../railml/plan/geometry.ts';

  interface Props {
    /** Of the window's height, that which the plan has. */
    share: number;
    /** Told all the while, and once more with `isFinal` when the user lets go. */
    onchange(share: number, isFinal: boolean): void;
  }

  const { share, onchange }: Props = $props();

  const [LEAST, MOST, KEY_STEP] = [0.2, 0.75, 0.05];
  let grip: { y: number; share: number } | null = null;

  function change(wanted: number, isFinal: boolean): void {
    onchange(clamp(wanted, LEAST, MOST), isFinal);
  }

  function hold(event: PointerEvent & { currentTarget: HTMLElement }): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    grip = { y: event.clientY, share };
  }

  function drag(event: PointerEvent): void {
    if (grip) change(grip.share + (event.clientY - grip.y) / window.innerHeight, false);
  }

  function release(): void {
    grip = null;
    change(share, true);
  }

  function step(event: KeyboardEvent): void {
    const by = { ArrowUp: -KEY_STEP, ArrowDown: KEY_STEP }[event.key];
    if (!by || event.altKey) return;
    event.preventDefault();
    change(share + by, true);
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator that moves is a widget) -->
<div
  role="separator"
  tabindex="0"
  aria-label="Height of the plan"
  aria-valuemin={LEAST * 100}
  aria-valuemax={MOST * 100}
  aria-valuenow={Math.round(share * 100)}
  onpointerdown={hold}
  onpointermove={drag}
  onlostpointercapture={release}
  onkeydown={step}
></div>

<style>
  div {
    position: relative;
    z-index: 3;
    display: grid;
    flex: none;
    place-items: center;
    height: 8px;
    border-top: 1px solid var(--line);
    outline-offset: -2px;
    background: var(--panel);
    cursor: row-resize;
    touch-action: none;
  }
  div::before {
    width: 44px;
    height: 3px;
    border-radius: 2px;
    background: var(--edge);
    content: '';
  }
  /* A finger needs more than the line to take hold of. */
  div::after {
    position: absolute;
    inset: -10px calc(50% - 40px);
    content: '';
  }
  div:hover::before {
    background: var(--accent);
  }
</style>
