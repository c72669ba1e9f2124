import { tick } from 'svelte';
import { isWithControl } from './keys.ts';

const TEXT_FIELD = 'dialog :is(textarea, input:not([type=radio], [type=checkbox])):focus';

/** Opens a dialog that has to load first. What is typed meanwhile goes into its field, and is never a shortcut. */
export async function openWithTypeAhead(open: () => Promise<void>): Promise<void> {
  let typed = '';

  function hold(event: KeyboardEvent): void {
    if (isWithControl(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (event.key === 'Backspace') typed = typed.slice(0, -1);
    else if (event.key.length === 1 && !event.repeat && event.altKey === event.ctrlKey) typed += event.key;
  }

  window.addEventListener('keydown', hold, { capture: true });
  try {
    await open();
    await tick();
  } finally {
    window.removeEventListener('keydown', hold, { capture: true });
  }

  const field = document.querySelector<HTMLInputElement | HTMLTextAreaElement>(TEXT_FIELD);
  if (!field || !typed) return;
  field.value += typed;
  field.dispatchEvent(new Event('input', { bubbles: true }));
}
