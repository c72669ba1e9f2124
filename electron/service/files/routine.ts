import type { Workspace } from '../../../db/workspace.ts';
import { backUpIfDue } from './backups.ts';

/** Backs up an open workspace in the background, once it has been edited. */
export class RoutineBackups {
  isBusy = false;
  #seen: { workspace: Workspace; steps: number } | undefined;
  #damage: unknown;

  keepUp(workspace: Workspace): void {
    const { steps } = workspace;
    if (this.isBusy || steps === 0 || (this.#seen?.workspace === workspace && this.#seen.steps === steps)) return;
    [this.isBusy, this.#seen] = [true, { workspace, steps }];
    backUpIfDue(workspace.db)
      .catch((error: unknown) => (this.#damage = error))
      .finally(() => (this.isBusy = false));
  }

  takeDamage(): unknown {
    const damage = this.#damage;
    this.#damage = undefined;
    return damage;
  }
}
