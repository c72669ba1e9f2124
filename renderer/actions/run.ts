import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { app } from '../state/app.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';

/** Runs an action, says what it did and, given a kind, goes to the asset that it made. */
export async function perform(
  action: () => Promise<{ label: string; subject: number | null; changed: boolean }>,
  made?: Kind,
): Promise<void> {
  const { label, subject, changed } = await app.edit(action);
  messages.say(changed ? `Done: ${label}` : 'Nothing changed: the values were already so.');
  if (!made || subject === null) return;
  navigation.open({ key: subject, kind: made });
  navigation.clearQuery();
}
