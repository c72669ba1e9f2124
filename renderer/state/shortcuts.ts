import type { Command } from '../../service/api/types.ts';
import { focusOnceShown } from '../ui/focus.ts';
import { isWithControl } from '../ui/keys.ts';
import { app } from './app.svelte.ts';
import { run } from './commands.ts';
import { layout } from './layout.svelte.ts';
import { navigation, type View } from './navigation.svelte.ts';

const WITH_CONTROL: Record<string, Command> = {
  o: 'open',
  e: 'export-railml',
  'shift e': 'export-workbook',
  z: 'undo',
  'shift z': 'redo',
  y: 'redo',
  f: 'search',
  g: 'near',
  p: 'export-report',
  ',': 'settings',
};

/** Alt with a digit means the same in every file, whichever tables that has. */
const VIEWS: View[] = [
  'defects',
  'balises',
  'balise-groups',
  'signals',
  'aspects',
  'tracks',
  'problems',
  'changes',
  'records',
  'walk',
];

function isTyping(target: EventTarget | null): boolean {
  return target instanceof HTMLElement && target.matches('input:not([type=checkbox], [type=radio]), textarea, select');
}

/** The keyboard follows into the view, once that has loaded. */
function goTo(view: View): void {
  navigation.go(view);
  layout.isDrawerOpen = false;
  void focusOnceShown('walk-track', 'list');
}

function actionFor(event: KeyboardEvent): (() => void) | undefined {
  if (isWithControl(event)) {
    const command = WITH_CONTROL[`${event.shiftKey ? 'shift ' : ''}${event.key.toLowerCase()}`];
    return command && (() => run(command));
  }
  if (event.key === 'F1') return () => run('help');
  if (event.key === '/' && !isTyping(event.target)) return () => run('search');
  if (!event.altKey || event.ctrlKey) return undefined;
  if (event.key === 'ArrowLeft' && !isTyping(event.target)) return () => navigation.back();
  const step = ({ ArrowDown: 1, ArrowUp: -1 } as const)[event.key];
  // In a field of a form, these keys open its list or move the caret.
  if (step && (!isTyping(event.target) || event.target === document.getElementById('search')))
    return () => goTo(navigation.tableBeside(step));
  const view =
    /^\d$/.test(event.key) || !isTyping(event.target) ? VIEWS[Number(/^Digit(\d)$/.exec(event.code)?.[1])] : undefined;
  return view && (() => goTo(view));
}

export function onShortcut(event: KeyboardEvent): void {
  const action = app.dialog || app.progress || event.defaultPrevented ? undefined : actionFor(event);
  if (!action) return;
  event.preventDefault();
  action();
}
