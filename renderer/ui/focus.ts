import { tick } from 'svelte';

/** Set while the keyboard waits for a view to load. */
let waiting: AbortController | undefined;

/** Gives the keyboard to the table or list of the view in front. */
export function focusList(): void {
  document.getElementById('list')?.focus();
}

export function isFocusLost(): boolean {
  return document.activeElement === document.body;
}

/** Gives the keyboard to the first of these ids that the next view shows, unless the user has gone on by then. */
export async function focusOnceShown(...ids: string[]): Promise<void> {
  waiting?.abort();
  const wait = (waiting = new AbortController());
  const observer = new MutationObserver(look);
  wait.signal.addEventListener('abort', () => {
    observer.disconnect();
    waiting = undefined;
  });

  function look(): void {
    const [target] = ids.flatMap((id) => document.getElementById(id) ?? []);
    if (!target) return;
    wait.abort();
    target.focus();
  }

  await tick();
  if (wait.signal.aborted) return;
  for (const type of ['focusin', 'input', 'pointerdown'])
    document.addEventListener(type, () => wait.abort(), { signal: wait.signal });
  observer.observe(document.body, { childList: true, subtree: true });
  look();
}

/** Keeps the keyboard in a view when the control that has it is moved or goes. Returns what ends that. */
export function keepFocusIn(view: HTMLElement): () => void {
  let focused: HTMLElement | null = null;
  const remember = ({ target }: Event): unknown => (focused = target instanceof HTMLElement ? target : null);
  const tookFocused = ({ removedNodes }: MutationRecord): boolean =>
    [...removedNodes].some((node) => node.contains(focused));

  const observer = new MutationObserver((records) => {
    if (!isFocusLost() || waiting || !records.some(tookFocused)) return;
    if (focused?.isConnected) focused.focus();
    else void focusOnceShown('list');
  });
  observer.observe(view, { childList: true, subtree: true });
  document.addEventListener('focusin', remember);
  return () => {
    observer.disconnect();
    document.removeEventListener('focusin', remember);
  };
}

/** Scrolls after the focused control of a part, if the coming change of the page pushes it out of the window. */
export async function scrollAfterFocus(part: HTMLElement | undefined): Promise<void> {
  const focused = document.activeElement;
  if (!focused || !part?.contains(focused)) return;
  const { top, bottom } = focused.getBoundingClientRect();
  if (bottom < 0 || top > window.innerHeight) return;
  await tick();
  if (focused === document.activeElement) focused.scrollIntoView({ block: 'nearest' });
}
