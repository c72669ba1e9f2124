import { Refusal } from '../../railml/refusal.ts';
import { Damaged, isDamage } from '../files/failures.ts';
import { damagedWorkspace, recover, setAside, type Recovered } from '../files/recovery.ts';

interface Opener {
  openWorkspace(path: string): unknown;
  close(): void;
}

/** The workspace that has been found damaged, until it is recovered. */
export class Damage {
  #path: string | undefined;

  /** Says of a damaged workspace what can be done, and remembers which it is. Other errors pass unchanged. */
  explain(thrown: unknown, openPath: string | undefined): unknown {
    const error = isDamage(thrown) && openPath !== undefined ? damagedWorkspace(openPath) : thrown;
    if (error instanceof Damaged) this.#path = error.path;
    return error;
  }

  /** Without a good backup, the workspace is only set aside, so that its railML file can be opened afresh. */
  async recover(window: Opener): Promise<Recovered | { backup: null; keptAs: string }> {
    const path = this.#path;
    if (path === undefined) throw new Refusal('No workspace is known to be damaged.');
    window.close();
    const recovered = (await recover(path)) ?? { backup: null, keptAs: setAside(path) };
    this.#path = undefined;
    if (recovered.backup) window.openWorkspace(path);
    return recovered;
  }
}
