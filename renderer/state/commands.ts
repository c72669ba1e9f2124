import type { Command, ExportRequest, Opened } from '../../service/api/types.ts';
import { call, host, messageOf, openGiven, save, sendFile, ServiceError } from '../backend/client.svelte.ts';
import ApplyDialog from '../csv/ApplyDialog.svelte';
import CsvDialog from '../csv/CsvDialog.svelte';
import { forms } from '../form/form.svelte.ts';
import ExportWarningDialog from '../problems/ExportWarningDialog.svelte';
import HelpDialog from '../shell/HelpDialog.svelte';
import SettingsDialog from '../shell/SettingsDialog.svelte';
import FailureDialog from '../start/FailureDialog.svelte';
import SummaryDialog from '../start/SummaryDialog.svelte';
import BackupsDialog from '../update-and-merge/BackupsDialog.svelte';
import OfferDialog from '../update-and-merge/OfferDialog.svelte';
import ReviewDialog from '../update-and-merge/ReviewDialog.svelte';
import { app } from './app.svelte.ts';
import { messages } from './messages.svelte.ts';
import { navigation } from './navigation.svelte.ts';

/** Commits what is being typed, and waits until it is on disk. */
export async function settle(): Promise<void> {
  if (document.activeElement instanceof HTMLInputElement && document.activeElement.dataset['typing'])
    document.activeElement.blur();
  await forms.settled();
}

/** Starts every view afresh on whatever the service now has open. */
export async function enterWorkspace(): Promise<void> {
  messages.clear();
  await app.refresh();
  forms.clear();
  navigation.reset();
  app.closeDialog();
  app.generation++;
  const name = await call('offer', {});
  if (name !== null) app.show(OfferDialog, { name });
}

function showFailure(title: string, error: unknown): void {
  if (error instanceof ServiceError && error.isDamage) return;
  const message = messageOf(error);
  if (message.startsWith('Cancelled')) messages.say(message);
  else app.show(FailureDialog, { title, message });
}

export async function openWith(open: () => Promise<Opened | null>): Promise<void> {
  await settle();
  try {
    const opened = await app.watch(open);
    if (!opened) return;
    await enterWorkspace();
    if (opened.imported) app.show(SummaryDialog, {});
    else if (app.status?.obstacle) messages.say(app.status.obstacle, 'warning');
    else if (app.status?.changes && !app.dialog)
      messages.say('Your earlier work on this file is here, as you left it.');
  } catch (error) {
    showFailure('The file could not be opened', error);
  }
}

export async function exportAs(request: ExportRequest): Promise<void> {
  await settle();
  await app.attempt(async () => {
    const saved = await save(request);
    if (!saved) return;
    for (const notice of saved.notices) messages.say(notice, 'warning');
    messages.say(`${request.format === 'workspace' ? 'Saved' : 'Exported'} ${saved.name}`);
    await app.refreshAfterwards();
  });
}

/** Warns of errors that the edits have made, but never stands in the way. */
async function exportRailml(): Promise<void> {
  await settle();
  const proceed = (): Promise<void> => exportAs({ format: 'railml' });
  const count = await app.attempt(() => call('newErrors', {}));
  if (count) app.show(ExportWarningDialog, { count, proceed });
  else await proceed();
}

export async function bringCsv(file?: File): Promise<void> {
  await settle();
  try {
    const name = await sendFile('csv', file);
    if (name !== null) app.show(ApplyDialog, { name });
  } catch (error) {
    showFailure('The CSV could not be read', error);
  }
}

/** Has the service read a file that is to come in, and shows what it brings. */
export async function review(read: () => Promise<unknown>): Promise<void> {
  await settle();
  try {
    if (await app.watch(read)) app.show(ReviewDialog, {});
  } catch (error) {
    showFailure('The file cannot be brought in', error);
  }
}

async function travel(way: 'undo' | 'redo'): Promise<void> {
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

async function close(): Promise<void> {
  await settle();
  await app.attempt(async () => {
    await call('close', {});
    await enterWorkspace();
  });
}

const ALWAYS: Partial<Record<Command, () => unknown>> = {
  open: () => openWith(() => sendFile('open')),
  'open-given': () => openWith(openGiven),
  settings: () => app.show(SettingsDialog, {}),
  help: () => app.show(HelpDialog, {}),
};

const WITH_A_FILE: Partial<Record<Command, () => unknown>> = {
  close,
  'export-railml': exportRailml,
  'export-csv': () => app.show(CsvDialog, {}),
  'export-report': () => exportAs({ format: host.isDesktop ? 'pdf' : 'html' }),
  'apply-csv': () => bringCsv(),
  update: () => review(() => sendFile('update')),
  merge: () => review(() => sendFile('merge')),
  'save-copy': () => exportAs({ format: 'workspace' }),
  backups: () => app.show(BackupsDialog, {}),
  undo: () => travel('undo'),
  redo: () => travel('redo'),
  search: () => document.querySelector<HTMLInputElement>('#search')?.select(),
};

/** Does what the menu, a button or a shortcut asks for. */
export function run(command: Command): void {
  void (ALWAYS[command] ?? (app.status ? WITH_A_FILE[command] : undefined))?.();
}
