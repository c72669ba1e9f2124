import { forms } from '../form/form.svelte.ts';

/** Commits what is being typed, and waits until it is on disk. */
export async function settle(): Promise<void> {
  if (document.activeElement instanceof HTMLInputElement && document.activeElement.dataset['typing'])
    document.activeElement.blur();
  await forms.settled();
}
