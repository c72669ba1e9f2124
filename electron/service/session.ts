import { createHash } from 'node:crypto';
import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '../../db/create.ts';
import { isDatabase } from '../../db/open.ts';
import { glanceAt, type Glance } from '../../db/glance.ts';
import { Workspace } from '../../db/workspace.ts';
import { Refusal } from '../../railml/refusal.ts';
import { Merge } from './exchange/merge.ts';
import type { Decisions, Exchange } from './exchange/review.ts';
import { Update } from './exchange/update.ts';
import { explained } from './files/failures.ts';
import type { Preferences } from './files/preferences.ts';
import { checksumOf, openSource } from './files/source.ts';
import type { CsvFile } from './spreadsheet/apply.ts';
import { importSource, type Watch } from './transfer/import.ts';

export interface Opened {
  /** False if earlier work was resumed. */
  imported: boolean;
}

export interface Recent extends Partial<Glance> {
  /** Stands for the workspace's path, which pages are never told. */
  token: string;
  name: string;
  openedAt: string;
  missing: boolean;
}

/** A file that a host hands over. An upload is a temporary copy, which goes when the call ends. */
export interface GivenFile {
  path: string;
  uploadedAs?: string;
}

const MOST_RECENT = 12;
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
    if (this.#checking || this.#task) return;
    try {
      if (!this.#workspace || this.#workspace.continueChecks(CHECK_SLICE_MS) === 1) return;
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
    const current = await this.watched<Exchange>((watch) =>
      way === 'merge' ? Merge.open(workspace, path, uploadedAs) : Update.open(workspace, path, watch, uploadedAs),
    );
    this.#exchange = { current, sourcePath: way === 'update' && uploadedAs === undefined ? resolve(path) : null };
    return true;
  }

  async commitExchange(decisions: Decisions): ReturnType<Exchange['commit']> {
    const done = await this.watched(() => this.exchange.commit(decisions, this.who), 'Bringing it in');
    this.preferences.noteOpened(this.workspace.path, this.#exchange?.sourcePath ?? null);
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
  async open({ path, uploadedAs }: GivenFile, offersUpdate = true): Promise<Opened> {
    const source = openSource(path, uploadedAs);
    try {
      if (isDatabase(path) && uploadedAs === undefined) return this.openWorkspace(resolve(path));
      const sha256 = checksumOf(source);
      const sourcePath = uploadedAs === undefined ? resolve(path) : null;
      const earlier = this.preferences.recent().find(({ workspace }) => glanceAt(workspace)?.sha256 === sha256);
      const outdated = this.preferences
        .recent()
        .find((entry) => entry.sourcePath === sourcePath && glanceAt(entry.workspace));
      if (!earlier && outdated && sourcePath !== null && offersUpdate) {
        const opened = this.openWorkspace(outdated.workspace);
        this.#offered = sourcePath;
        return opened;
      }
      const target = earlier?.workspace ?? this.#placeFor(source.name, sha256);
      if (existsSync(target)) return this.openWorkspace(target, sourcePath);
      if (isDatabase(path)) {
        new Workspace(path).close();
        copyFileSync(path, target, constants.COPYFILE_EXCL);
        return this.openWorkspace(target);
      }
      await this.watched((watch) => importSource(source, target, watch));
      this.openWorkspace(target, sourcePath);
      return { imported: true };
    } finally {
      source.close();
    }
  }

  #placeFor(name: string, sha256: string): string {
    const folder = join(this.preferences.folder, 'workspaces');
    mkdirSync(folder, { recursive: true });
    const stem = name
      .replace(/\.\w+$/, '')
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .slice(0, 50);
    for (let attempt = 0; ; attempt++) {
      const path = join(folder, `${stem}-${sha256.slice(0, 10)}${attempt > 0 ? `-${attempt}` : ''}.trackside`);
      if (!existsSync(path) || glanceAt(path)?.sha256 === sha256) return path;
    }
  }

  openWorkspace(path: string, sourcePath: string | null = null): Opened {
    let workspace: Workspace;
    try {
      workspace = new Workspace(path);
    } catch (error) {
      throw explained(error, path);
    }
    this.close();
    this.#workspace = workspace;
    this.preferences.noteOpened(path, sourcePath);
    return { imported: false };
  }

  /** The latest work, and all older work that still has changes to export. */
  recent(): Recent[] {
    return this.preferences
      .recent()
      .map(({ workspace, openedAt }) => ({
        token: tokenOf(workspace),
        name: basename(workspace),
        openedAt,
        missing: !existsSync(workspace),
        ...glanceAt(workspace),
      }))
      .filter((entry, index) => index < MOST_RECENT || (entry.unexported ?? 0) > 0);
  }

  pathOf(token: string): string {
    const entry = this.preferences.recent().find(({ workspace }) => tokenOf(workspace) === token);
    if (!entry) throw new Refusal('That work is no longer in the list.');
    return entry.workspace;
  }

  close(): void {
    this.dropExchange();
    this.#workspace?.close();
    this.#workspace = this.#csv = this.#offered = undefined;
  }

  /** Lets a running task clear up after itself, then closes. */
  async end(): Promise<void> {
    this.cancel();
    while (this.#task) await sleep(20);
    this.close();
  }
}

function tokenOf(path: string): string {
  return createHash('sha256').update(path).digest('hex').slice(0, 16);
}
