import type { SqlStore } from '../../db/store.ts';
import type { Workspace } from '../../db/workspace.ts';
import { ifPossible } from '../files/failures.ts';

/** A file that has been written, with what the user should know of it. */
export interface Written {
  notices: string[];
}

/** Notes in the workspace what has just left it. The file is good even where that cannot be done. */
export function remember(workspace: Workspace, note: (store: SqlStore) => void): Written {
  const cause = ifPossible(() => workspace.write(note));
  const effect = 'so it may ask about these changes when they come back';
  return {
    notices: cause ? [`The file is whole, but it could not be remembered in the workspace, ${effect}. ${cause}`] : [],
  };
}
