import { requireMeta } from '../../db/file/meta.ts';
import type { SqlStore } from '../../db/store.ts';
import type { Outcome, Workspace } from '../../db/workspace.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Preferences } from '../files/preferences.ts';

/** The workspace that a window has open, and who works in it. */
export class CurrentWork {
  readonly #preferences: Preferences;
  #workspace: Workspace | undefined;
  #shownSource: string | undefined;

  constructor(preferences: Preferences) {
    this.#preferences = preferences;
  }

  get ifOpen(): Workspace | undefined {
    return this.#workspace;
  }

  get workspace(): Workspace {
    if (!this.#workspace) throw new Refusal('No file is open.');
    return this.#workspace;
  }

  get who(): string {
    return this.#preferences.settings().userName;
  }

  /** Closes what was open. */
  replace(workspace: Workspace | undefined): void {
    this.#workspace?.close();
    [this.#workspace, this.#shownSource] = [workspace, undefined];
    workspace?.keepInMemory();
  }

  /** An update gives every asset another key. So a page may edit only once it has seen the source that is in force. */
  noteSource(sha256: string | undefined): void {
    this.#shownSource = sha256;
  }

  #checkSource({ db }: SqlStore): void {
    const { sha256 } = requireMeta(db, 'source');
    if (sha256 !== (this.#shownSource ?? sha256))
      throw new Refusal('The workspace has just been updated by another program, so nothing was changed. Try again.');
  }

  act<T extends Outcome>(action: (store: SqlStore) => T): T & { changed: boolean } {
    return this.workspace.act(this.who, (store) => {
      this.#checkSource(store);
      return action(store);
    });
  }

  /** For what is kept beside the edits. No view need look again because of it. */
  writeAside<T>(work: (store: SqlStore) => T): T {
    this.workspace.checkWritable();
    return this.workspace.writeQuietly((store) => {
      this.#checkSource(store);
      return work(store);
    });
  }
}
