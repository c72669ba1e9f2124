import { tick } from 'svelte';

let waiting = new AbortController();

/** Gives the keyboard to the table or list of the view in front. */
export function focusList(): void {
  document.getElementById('list')?.focus();
}

/** Gives the keyboard to a part of the next view as soon as that has loaded, unless the user has gone on by then. */
export async function focusOnceShown(selector: string): Promise<void> {
  waiting.abort();
  const wait = (waiting = new AbortController());
  await tick();
  if (wait.signal.aborted) return;

  function look(): void {
    const target = document.querySelector<HTMLElement>(selector);
    if (!target) return;
    wait.abort();
    target.focus();
  }

  const observer = new MutationObserver(look);
  observer.observe(document.body, { childList: true, subtree: true });
  wait.signal.addEventListener('abort', () => observer.disconnect());
  for (const type of ['focusin', 'input', 'pointerdown'])
    document.addEventListener(type, () => wait.abort(), { signal: wait.signal });
  look();
}

export function isFocusLost(): boolean {
  return document.activeElement === document.body;
}
