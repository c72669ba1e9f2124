<script lang="ts">
  import { onMount, type Snippet } from 'svelte';
  import { messageOf } from '../backend/client.svelte.ts';
  import { app } from '../state/app.svelte.ts';
  import { plan } from '../state/plan.svelte.ts';
  import { focusList, isFocusLost } from './focus.ts';

  interface Props {
    title: string;
    width?: number;
    /** The main button. The dialog closes when its work succeeds, and shows why if it does not. */
    confirm?: { label: string; run: () => unknown; disabled?: boolean; staysOpen?: boolean };
    dismiss?: string;
    ondismiss?: () => void;
    children: Snippet;
    extra?: Snippet;
  }

  const {
    title,
    width = 460,
    confirm,
    dismiss,
    ondismiss = () => app.closeDialog(),
    children,
    extra,
  }: Props = $props();
  const id = $props.id();
  let element: HTMLDialogElement;
  let failure: string | null = $state(null);
  let busy = $state(false);
  let body: HTMLElement | undefined = $state();
  let bodyHeight = $state(0);
  const scrolls = $derived((body?.scrollHeight ?? 0) > bodyHeight + 1);

  function giveFocusBack(opener: Element | null): void {
    if (isFocusLost() && opener instanceof HTMLElement) opener.focus();
    // The opener may have gone, or the dialog may have come before the view had loaded.
    if (isFocusLost()) focusList();
  }

  onMount(() => {
    const opener = document.activeElement;
    element.showModal();
    (
      element.querySelector<HTMLElement>('.body :is(input, select, textarea)') ??
      element.querySelector<HTMLElement>('footer .last')
    )?.focus();
    return () => queueMicrotask(() => giveFocusBack(opener));
  });

  // It steps aside, with all that is typed in it, while the user points at the plan.
  $effect(() => {
    if (!plan.isAsking) return;
    const focused = document.activeElement;
    element.close();
    return () => {
      if (!element.isConnected) return;
      element.showModal();
      if (focused instanceof HTMLElement) focused.focus();
    };
  });

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (!confirm) return ondismiss();
    if (busy) return;
    const [shown, { staysOpen }] = [app.dialog, confirm];
    busy = true;
    try {
      await confirm.run();
      if (app.dialog === shown && !staysOpen) app.closeDialog();
    } catch (error) {
      failure = messageOf(error);
    } finally {
      busy = false;
    }
  }

  /** In a note, Enter starts a new line. */
  function submitFromNote({ key, ctrlKey, metaKey }: KeyboardEvent): void {
    if (key === 'Enter' && (ctrlKey || metaKey) && confirm && !confirm.disabled)
      element.querySelector('form')?.requestSubmit();
  }

  /** What has been sent can no longer be changed, and a late key must not leave it behind as unfinished. */
  function refuseWhileBusy(event: Event): void {
    if (busy && event.target instanceof Element && event.target.matches('input, textarea')) event.preventDefault();
  }

  function cancel(event: Event): void {
    event.preventDefault();
    ondismiss();
  }
</script>

<dialog bind:this={element} style:width="{width}px" aria-labelledby={id} oncancel={cancel} onkeydown={submitFromNote}>
  <form onsubmit={submit} onbeforeinput={refuseWhileBusy} onclickcapture={refuseWhileBusy} novalidate>
    <h2 {id}>{title}</h2>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long body must scroll by keyboard) -->
    <div class="body stack" bind:this={body} bind:clientHeight={bodyHeight} tabindex={scrolls ? 0 : undefined}>
      {@render children()}
    </div>
    {#if failure}<p class="note error" role="alert">{failure}</p>{/if}
    <footer class="row">
      <span class="row grow">{@render extra?.()}</span>
      <button type="button" class={['button', { last: !confirm }]} onclick={cancel}>
        {dismiss ?? (confirm ? 'Cancel' : 'Close')}
      </button>
      {#if confirm}<button class="button primary last" disabled={confirm.disabled}>{confirm.label}</button>{/if}
    </footer>
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 16px);
    max-height: none;
    padding: 0;
    overflow: visible;
    border: 1px solid var(--line);
    border-radius: 12px;
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow);
  }

  dialog::backdrop {
    background: rgb(8 13 22 / 50%);
  }

  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }

  h2 {
    padding: 18px 22px 8px;
    font-size: 17px;
    font-weight: 650;
    overflow-wrap: anywhere;
  }

  .body {
    padding: 6px 22px;
    overflow: auto;
    outline-offset: -2px;
  }

  form > .note {
    margin: 8px 22px 0;
  }

  footer {
    flex-wrap: wrap;
    justify-content: end;
    padding: 14px 22px 18px;
  }

  footer > span {
    flex: 1 1 min-content;
    min-width: min-content;
  }

  @media (height < 620px) {
    form {
      max-height: calc(100vh - 12px);
    }

    h2 {
      padding-block: 10px 2px;
    }

    footer {
      padding-block: 8px 10px;
    }
  }
</style>
