import { call } from '../backend/client.svelte.ts';
import { forms } from '../form/form.svelte.ts';
import { app } from './app.svelte.ts';
import { messages } from './messages.svelte.ts';

export async function travel(way: 'undo' | 'redo'): Promise<void> {
  // While something is being typed, the keys belong to that text.
  const field = document.activeElement;
  if (field instanceof HTMLElement && (field.dataset['typing'] || (app.dialog && field.matches('input, textarea')))) {
    document.execCommand(way);
    return;
  }
  await forms.settled();
  if (!app.status?.[way] || app.dialog) return;
  await app.attempt(async () => {
    const step = await app.watch(() => app.edit(() => call(way, {})));
    messages.say(`${way === 'undo' ? 'Undone' : 'Redone'}: ${step.label}`);
  });
}
