import type { Workspace } from '../../db/workspace.ts';
import { backupFailure, backUpIfDue } from '../files/backups.ts';
import { isDamage } from '../files/failures.ts';

/** Backs up an open workspace in the background, once it has been edited. */
export class RoutineBackups {
  isBusy = false;
  #seen: { workspace: Workspace; steps: number } | undefined;
  #failed: { workspace: Workspace; error: unknown } | undefined;
  #isDamageTold = false;

  keepUp(workspace: Workspace): void {
    const { steps } = workspace;
    if (this.isBusy || steps === 0 || (this.#seen?.workspace === workspace && this.#seen.steps === steps)) return;
    [this.isBusy, this.#seen] = [true, { workspace, steps }];
    backUpIfDue(workspace.db)
      .then(() => (this.#failed = undefined))
      .catch((error: unknown) => ([this.#failed, this.#isDamageTold] = [{ workspace, error }, false]))
      .finally(() => (this.isBusy = false));
  }

  /** Why the latest try failed. The next edit tries again. */
  failureOf(workspace: Workspace | undefined): string | null {
    return this.#failed && this.#failed.workspace === workspace ? backupFailure(this.#failed.error) : null;
  }

  /** Throws, once, the damage that a backup has found, as that has no request of its own to answer. */
  reportDamage(workspace: Workspace): void {
    if (this.#failed?.workspace !== workspace || this.#isDamageTold || !isDamage(this.#failed.error)) return;
    this.#isDamageTold = true;
    throw this.#failed.error;
  }
}
