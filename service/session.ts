import { basename, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../db/file/create.ts';
import { requireMeta } from '../db/file/meta.ts';
import type { SqlStore } from '../db/store.ts';
import type { Outcome, Workspace } from '../db/workspace.ts';
import { Refusal } from '../railml/refusal.ts';
import type { CsvFile } from './apply-table/apply.ts';
import { Damaged, isDamage } from './files/failures.ts';
import type { Origin, Preferences } from './files/preferences.ts';
import { damagedWorkspace, openWorkspaceAt, recover, setAside, type Recovered } from './files/recovery.ts';
import { RoutineBackups } from './files/routine.ts';
import type { Watch } from './import-export/import.ts';
import { workspaceFor, type GivenFile } from './opening.ts';
import { Exchange } from './update-and-merge/exchange.ts';
import type { Decisions } from './update-and-merge/review.ts';

export interface Opened {
  /** False if earlier work was resumed. */
  imported: boolean;
}

const CHECK_SLICE_MS = 25;

/** One window's work: its open workspace, and the long task that may be running. */
export class Session {
  readonly preferences: Preferences;
  readonly samplePath: string;
  #workspace: Workspace | undefined;
  #csv: CsvFile | undefined;
  #exchange: { current: Exchange; sourcePath: string | null } | undefined;
  /** A railML file that has changed since the open workspace was made from it. */
  #offered: string | undefined;
  #damaged: string | undefined;
  #shownSource: string | undefined;
  readonly #backups = new RoutineBackups();
  #checking: NodeJS.Timeout | undefined;
  #task: { controller: AbortController; progress: Progress } | undefined;

  constructor(preferences: Preferences, samplePath: string) {
    this.preferences = preferences;
    this.samplePath = samplePath;
  }

  get isOpen(): boolean {
    return this.#workspace !== undefined;
  }

  get workspace(): Workspace {
    if (!this.#workspace) throw new Refusal('No file is open.');
    return this.#workspace;
  }

  /** An update gives every asset another key. So a page may edit only once it has seen the source that is in force. */
  noteSource(sha256: string): void {
    this.#shownSource = sha256;
  }

  act<T extends Outcome>(action: (store: SqlStore) => T): T & { changed: boolean } {
    return this.workspace.act(this.who, (store) => {
      const { sha256 } = requireMeta(store.db, 'source');
      if (sha256 !== (this.#shownSource ?? sha256))
        throw new Refusal('The workspace has just been updated by another program, so nothing was changed. Try again.');
      return action(store);
    });
  }

  get who(): string {
    return this.preferences.settings().userName;
  }

  /** The CSV that is being previewed. */
  get csv(): CsvFile {
    if (!this.#csv) throw new Refusal('Choose the CSV file again.');
    return this.#csv;
  }

  set csv(file: CsvFile) {
    this.#csv = file;
  }

  get progress(): Progress | null {
    return this.#task?.progress ?? null;
  }

  /** Checks the whole file if that is due: at once if it is small, and else in slices between requests. */
  checkInBackground(): void {
    const workspace = this.#workspace;
    if (!workspace || this.#checking || this.#task) return;
    try {
      if (workspace.db.withoutWaiting(() => workspace.continueChecks(CHECK_SLICE_MS)) === 1) return;
    } catch {
      // The disk is full or busy. The next request tries again, and an edit would report the cause.
      return;
    }
    this.#checking = setTimeout(() => {
      this.#checking = undefined;
      this.checkInBackground();
    });
  }

  get exchange(): Exchange {
    if (!this.#exchange) throw new Refusal('Choose the file again.');
    return this.#exchange.current;
  }

  /** Reads a newer railML file or a colleague's workspace, for the user to review. */
  async beginExchange(way: 'update' | 'merge', { path, uploadedAs }: GivenFile): Promise<true> {
    this.dropExchange();
    const { workspace } = this;
    workspace.checkWritable();
    const current = await this.watched((watch) => Exchange.open(way, workspace, path, watch, uploadedAs));
    this.#exchange = { current, sourcePath: way === 'update' && uploadedAs === undefined ? resolve(path) : null };
    return true;
  }

  async commitExchange(decisions: Decisions): ReturnType<Exchange['commit']> {
    const done = await this.watched(
      ({ signal }) => this.exchange.commit(decisions, this.who, signal),
      'Bringing it in',
    );
    this.#shownSource = undefined;
    this.preferences.noteOpened(this.workspace.path, { sourcePath: this.#exchange?.sourcePath });
    this.dropExchange();
    return done;
  }

  dropExchange(): void {
    this.#exchange?.current.close();
    this.#exchange = undefined;
  }

  get offeredName(): string | null {
    return this.#offered === undefined ? null : basename(this.#offered);
  }

  async answerOffer(answer: 'update' | 'separately' | 'no'): Promise<Opened | null> {
    const path = this.#offered;
    this.#offered = undefined;
    if (path !== undefined && answer === 'update') await this.beginExchange('update', { path });
    return path !== undefined && answer === 'separately' ? this.open({ path }, false) : null;
  }

  cancel(): void {
    this.#task?.controller.abort();
  }

  async watched<T>(work: (watch: Watch) => Promise<T>, stage = 'Reading the file'): Promise<T> {
    if (this.#task) throw new Refusal('Another file is still being read. Wait for it, or cancel it.');
    const task = { controller: new AbortController(), progress: { stage, done: 0 } };
    this.#task = task;
    try {
      return await work({ signal: task.controller.signal, onProgress: (progress) => (task.progress = progress) });
    } finally {
      this.#task = undefined;
    }
  }

  /** Opens a workspace, or a railML file. A file that was opened before resumes its workspace. */
  async open(given: GivenFile, offersUpdate = true): Promise<Opened> {
    const {
      workspace,
      imported = false,
      isOutdated,
      ...origin
    } = await this.watched((watch) => workspaceFor(this.preferences, given, offersUpdate, watch));
    this.openWorkspace(workspace, origin);
    if (isOutdated) this.#offered = resolve(given.path);
    return { imported };
  }

  openWorkspace(path: string, origin?: Origin): Opened {
    const workspace = openWorkspaceAt(path);
    this.close();
    this.#workspace = workspace;
    workspace.keepInMemory();
    this.preferences.noteOpened(path, origin);
    return { imported: false };
  }

  /** Says of a damaged workspace what can be done, and remembers which it is. Other errors pass unchanged. */
  explain(thrown: unknown): unknown {
    const error = isDamage(thrown) && this.#workspace ? damagedWorkspace(this.#workspace.path) : thrown;
    if (error instanceof Damaged) this.#damaged = error.path;
    return error;
  }

  /** Without a good backup, the workspace is only set aside, so that its railML file can be opened afresh. */
  async recover(): Promise<Recovered | { backup: null; keptAs: string }> {
    const path = this.#damaged;
    if (path === undefined) throw new Refusal('No workspace is known to be damaged.');
    this.close();
    const recovered = (await recover(path)) ?? { backup: null, keptAs: setAside(path) };
    this.#damaged = undefined;
    if (recovered.backup) this.openWorkspace(path);
    return recovered;
  }

  reportDamage(): void {
    if (this.#workspace) this.#backups.reportDamage(this.#workspace);
  }

  get backupFailure(): string | null {
    return this.#workspace ? this.#backups.failureOf(this.#workspace) : null;
  }

  backUpInBackground(): void {
    if (this.#workspace && !this.#task) this.#backups.keepUp(this.#workspace);
  }

  close(): void {
    this.dropExchange();
    this.#workspace?.close();
    this.#workspace = this.#csv = this.#offered = this.#shownSource = undefined;
  }

  /** Lets a running task clear up after itself, then closes. */
  async end(): Promise<void> {
    this.cancel();
    while (this.#task || this.#backups.isBusy) await sleep(20);
    this.close();
  }
}
