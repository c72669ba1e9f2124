import { forms } from '../form/form.svelte.ts';
import { unfinished } from './unfinished.svelte.ts';
import { walking } from './walk.svelte.ts';

function commitTyping(): void {
  if (document.activeElement instanceof HTMLInputElement && document.activeElement.dataset['typing'])
    document.activeElement.blur();
}

/** Commits what is being typed, and waits until it is on disk. */
export async function settle(): Promise<void> {
  commitTyping();
  await forms.settled();
  await Promise.all([unfinished.settled(), walking.settled()]);
}

/** No answer reaches a window that closes, so what is typed is kept first, in case its edit is refused. */
export function settleAtOnce(): void {
  commitTyping();
  forms.keepTyped();
  unfinished.flush();
}
