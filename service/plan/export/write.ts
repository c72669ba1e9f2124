import type { Workspace } from '../../../db/workspace.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { writeAtomically } from '../../files/atomic.ts';
import { checkTarget } from '../../files/targets.ts';
import type { Written } from '../../import-export/remember.ts';
import { withAtlas } from '../atlas.ts';
import { planPages, planSvg } from './documents.ts';

export interface PlanRequest {
  /** The pages of a PDF are written as HTML, which the desktop app then prints. */
  as: 'svg' | 'html' | 'pdf';
  /** Without one, every computed sheet. */
  sheet?: string;
}

export async function exportPlan(
  workspace: Workspace,
  { as, sheet }: PlanRequest,
  path: string,
  who: string,
): Promise<Written> {
  if (as === 'pdf')
    throw new Refusal('Only the desktop app makes a PDF. Export the plan as HTML, and print that from a browser.');
  checkTarget(path, as);
  return withAtlas(
    () => workspace,
    (atlas) => {
      const sheets = atlas.sheetsCalled(sheet);
      if (sheets.length === 0) throw new Refusal('This file has no tracks or net elements to draw.');
      writeAtomically(path, (as === 'svg' ? planSvg : planPages)(atlas, sheets, who));
      return { notices: [] };
    },
  );
}
