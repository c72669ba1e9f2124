import type { Workspace } from '../../db/workspace.ts';

const SLICE_MS = 25;

/** Checks the whole file if that is due: at once if it is small, and else in slices between requests. */
export class BackgroundChecks {
  readonly #idleWorkspace: () => Workspace | undefined;
  #next: NodeJS.Timeout | undefined;

  constructor(idleWorkspace: () => Workspace | undefined) {
    this.#idleWorkspace = idleWorkspace;
  }

  keepUp(): void {
    const workspace = this.#idleWorkspace();
    if (!workspace || this.#next) return;
    try {
      if (workspace.db.withoutWaiting(() => workspace.continueChecks(SLICE_MS)) === 1) return;
    } catch {
      // The disk is full or busy. The next request tries again, and an edit would report the cause.
      return;
    }
    this.#next = setTimeout(() => {
      this.#next = undefined;
      this.keepUp();
    });
  }
}
