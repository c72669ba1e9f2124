import { TELEGRAM_ENDINGS } from '../../railml/catalogue/telegrams.ts';
import { app } from '../state/app.svelte.ts';
import { messages } from '../state/messages.svelte.ts';
import { navigation } from '../state/navigation.svelte.ts';
import CheckDialog from './CheckDialog.svelte';

export function isTelegramFile({ name }: File): boolean {
  return TELEGRAM_ENDINGS.includes(name.split('.').at(-1)?.toLowerCase() ?? '');
}

/** One file that is dropped while a balise's telegrams are in view is said to be that balise's. */
export function checkDropped(files: File[]): void {
  if (!app.status) return messages.say('Open the line’s railML file first, and then drop its telegrams.', 'warning');
  if (app.dialog) return messages.say('Close the dialog first, and then drop the telegrams again.', 'warning');
  const isAimed = files.length === 1 && document.querySelector('[data-telegrams-of]') !== null;
  app.show(CheckDialog, { dropped: files, of: isAimed ? navigation.selected : null });
}
