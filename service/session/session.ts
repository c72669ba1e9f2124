import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Workspace } from '../../db/workspace.ts';
import { ifPossible } from '../files/failures.ts';
import type { Origin, Preferences } from '../files/preferences.ts';
import { openWorkspaceAt } from '../files/recovery.ts';
import { BackgroundChecks } from './background-checks.ts';
import { CurrentWork } from './current-work.ts';
import { Damage } from './damage.ts';
import { ExchangeReview } from './exchange-review.ts';
import { workspaceFor, type GivenFile } from './opening.ts';
import { RoutineBackups } from './routine-backups.ts';
import { SchemaChecks } from './schema-checks.ts';
import { TablePreview } from './table-preview.ts';
import { Task } from './task.ts';

export interface Opened {
  /** False if earlier work was resumed. */
  imported: boolean;
}

/** Puts together what one window has under way, and opens and closes it as a whole. */
export class Session {
  readonly preferences: Preferences;
  readonly samplePath: string;
  readonly work: CurrentWork;
  readonly review: ExchangeReview;
  readonly schema: SchemaChecks;
  readonly task = new Task();
  readonly table = new TablePreview();
  readonly damage = new Damage();
  readonly backups = new RoutineBackups();
  readonly #checks = new BackgroundChecks(() => this.#idleWorkspace);

  constructor(preferences: Preferences, samplePath: string) {
    [this.preferences, this.samplePath] = [preferences, samplePath];
    this.work = new CurrentWork(preferences);
    this.schema = new SchemaChecks(preferences);
    this.review = new ExchangeReview(this.work, this.task, preferences);
  }

  get workspace(): Workspace {
    return this.work.workspace;
  }

  get #idleWorkspace(): Workspace | undefined {
    return this.task.isRunning ? undefined : this.work.ifOpen;
  }

  /** Goes on with the checks and the backups that are due. */
  keepUp(): void {
    this.#checks.keepUp();
    ifPossible(() => this.schema.keepUp(this.#idleWorkspace));
    if (this.#idleWorkspace) this.backups.keepUp(this.#idleWorkspace);
  }

  /** Opens a workspace, or a railML file. A file that was opened before resumes its workspace. */
  async open(given: GivenFile, offersUpdate = true): Promise<Opened> {
    const found = await this.task.run((watch) => workspaceFor(this.preferences, given, offersUpdate, watch));
    const { workspace, imported = false, isOutdated, ...origin } = found;
    this.openWorkspace(workspace, origin);
    if (isOutdated) this.review.offered = resolve(given.path);
    return { imported };
  }

  async answerOffer(answer: 'update' | 'separately' | 'no'): Promise<Opened | null> {
    const path = this.review.offered;
    this.review.offered = undefined;
    if (path !== undefined && answer === 'update') await this.review.begin('update', { path });
    return path !== undefined && answer === 'separately' ? this.open({ path }, false) : null;
  }

  openWorkspace(path: string, origin?: Origin): Opened {
    const workspace = openWorkspaceAt(path);
    this.close();
    this.work.replace(workspace);
    this.preferences.noteOpened(path, origin);
    return { imported: false };
  }

  close(): void {
    this.review.drop();
    this.review.offered = undefined;
    this.table.drop();
    this.schema.stop();
    this.work.replace(undefined);
  }

  /** Lets a running task clear up after itself, then closes. */
  async end(): Promise<void> {
    this.task.cancel();
    while (this.task.isRunning || this.backups.isBusy) await sleep(20);
    this.close();
  }
}
