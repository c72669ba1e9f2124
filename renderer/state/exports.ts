import type { ExportRequest } from '../../service/api/types.ts';
import { call, save } from '../backend/client.svelte.ts';
import ExportWarningDialog from '../problems/ExportWarningDialog.svelte';
import { app } from './app.svelte.ts';
import { messages } from './messages.svelte.ts';
import { settle } from './typing.ts';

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
export async function exportRailml(): Promise<void> {
  await settle();
  const proceed = (): Promise<void> => exportAs({ format: 'railml' });
  const count = await app.attempt(() => call('newErrors', {}));
  if (count) app.show(ExportWarningDialog, { count, proceed });
  else await proceed();
}
