import { counted, shortList } from '../../railml/catalogue/display.ts';
import type { ExportRequest } from '../../service/api/types.ts';
import { call, save } from '../backend/client.svelte.ts';
import ExportWarningDialog from '../problems/ExportWarningDialog.svelte';
import { app } from './app.svelte.ts';
import { messages } from './messages.svelte.ts';
import { settle } from './typing.ts';
import { unfinished } from './unfinished.svelte.ts';

const PATIENCE_MS = 2000;

/** The railML file and the report name them beforehand, in their dialogs. */
function tellOfUnfinished({ format }: ExportRequest): void {
  const { all } = unfinished;
  if (all.length === 0 || !['csv', 'xlsx', 'list', 'workspace'].includes(format)) return;
  const fate = format === 'workspace' ? 'which a merge does not bring in' : 'and not in the file';
  const count = counted(all.length, 'entry is', 'entries are');
  messages.say(`${count} unfinished, ${fate}: ${shortList(all.map(({ label }) => label))}.`, 'warning');
}

/** For a large file that takes a while, in which the work goes on. */
async function tellIfValid(name: string): Promise<void> {
  const verdict = await call('validate', {});
  if (verdict) messages.say(`Exported ${name}. ${verdict.text}`, verdict.state === 'valid' ? 'plain' : 'warning');
  await app.refreshAfterwards();
}

/** Gives the validation of the last edits a moment, so that the warning can name what it finds. */
async function letValidationCatchUp(): Promise<void> {
  if (!app.status?.schema?.isValidating) return;
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  await Promise.race([call('validate', {}).catch(() => null), patience]);
}

export async function exportAs(request: ExportRequest): Promise<void> {
  await settle();
  await app.attempt(async () => {
    const saved = await save(request);
    if (!saved) return;
    for (const notice of saved.notices) messages.say(notice, 'warning');
    tellOfUnfinished(request);
    messages.say(`${request.format === 'workspace' ? 'Saved' : 'Exported'} ${saved.name}`);
    await app.refreshAfterwards();
    if (request.format === 'railml' && app.status?.schema) void app.attempt(() => tellIfValid(saved.name));
  });
}

/** Warns of errors that the edits have made and of what is unfinished, but never stands in the way. */
export async function exportRailml(): Promise<void> {
  await settle();
  await letValidationCatchUp();
  const proceed = (): Promise<void> => exportAs({ format: 'railml' });
  const count = (await app.attempt(() => call('newErrors', {}))) ?? 0;
  if (count + unfinished.all.length > 0) app.show(ExportWarningDialog, { count, proceed });
  else await proceed();
}
