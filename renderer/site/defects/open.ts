import type { DescribedDefect } from '../../../service/api/types.ts';
import { app } from '../../state/app.svelte.ts';
import { unfinished } from '../../state/unfinished.svelte.ts';
import { openWithTypeAhead } from '../../ui/type-ahead.ts';
import CloseDialog from './CloseDialog.svelte';

/** Asks how a defect was mended, starting from all that was typed for it before. */
export function askToClose(defect: DescribedDefect): Promise<void> {
  return openWithTypeAhead(async () => {
    await unfinished.settled();
    app.show(CloseDialog, { defect });
  });
}
