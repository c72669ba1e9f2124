import type { ComponentProps } from 'svelte';
import { call } from '../../backend/client.svelte.ts';
import { app } from '../../state/app.svelte.ts';
import { unfinished } from '../../state/unfinished.svelte.ts';
import { openWithTypeAhead } from '../../ui/type-ahead.ts';
import RecordDialog from './RecordDialog.svelte';

/** Opens an asset's site record, with whatever was left unfinished there. */
export function openRecord(
  key: number,
  props: Omit<ComponentProps<typeof RecordDialog>, 'detail'> = {},
): Promise<void> {
  return openWithTypeAhead(async () => {
    const [detail] = await Promise.all([app.attempt(() => call('detail', { key })), unfinished.settled()]);
    if (detail) app.show(RecordDialog, { detail, ...props });
  });
}
