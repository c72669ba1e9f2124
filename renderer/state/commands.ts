import type { Command } from '../../service/api/types.ts';
import { call, host, openGiven, sendFile } from '../backend/client.svelte.ts';
import SchemaDialog from '../schema/SchemaDialog.svelte';
import HelpDialog from '../shell/HelpDialog.svelte';
import SettingsDialog from '../shell/SettingsDialog.svelte';
import ReportDialog from '../site/report/ReportDialog.svelte';
import ExportDialog from '../spreadsheets/ExportDialog.svelte';
import CheckDialog from '../telegrams/CheckDialog.svelte';
import BackupsDialog from '../update-and-merge/BackupsDialog.svelte';
import { app } from './app.svelte.ts';
import { exportAs, exportRailml } from './exports.ts';
import { bringTable, enterWorkspace, openWith, review } from './opening.ts';
import { askWhereIAm } from './search.ts';
import { settle } from './typing.ts';
import { travel } from './undo.ts';

async function close(): Promise<void> {
  await settle();
  await app.attempt(async () => {
    await call('close', {});
    await enterWorkspace();
  });
}

export async function askForReport(format: 'pdf' | 'html'): Promise<void> {
  await settle();
  await app.attempt(async () => app.show(ReportDialog, { format, ...(await call('job', {})) }));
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
  'export-workbook': () => app.show(ExportDialog, { format: 'xlsx' }),
  'export-csv': () => app.show(ExportDialog, { format: 'csv' }),
  'export-report': () => askForReport(host.isDesktop ? 'pdf' : 'html'),
  'apply-csv': () => bringTable(),
  schema: () => app.show(SchemaDialog, {}),
  telegrams: () => app.show(CheckDialog, {}),
  update: () => review(() => sendFile('update')),
  merge: () => review(() => sendFile('merge')),
  'save-copy': () => exportAs({ format: 'workspace' }),
  backups: () => app.show(BackupsDialog, {}),
  undo: () => travel('undo'),
  redo: () => travel('redo'),
  near: askWhereIAm,
  search: () => document.querySelector<HTMLInputElement>('#search')?.select(),
};

/** Does what the menu, a button or a shortcut asks for. */
export function run(command: Command): void {
  void (ALWAYS[command] ?? (app.status ? WITH_A_FILE[command] : undefined))?.();
}
