import type { Component, ComponentProps } from 'svelte';
import type { Progress, Settings, Status } from '../../service/api/types.ts';
import { call, messageOf } from '../backend/client.svelte.ts';
import { messages } from './messages.svelte.ts';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- Svelte's own bound for "any component"
type AnyComponent = Component<any>;

interface OpenDialog {
  component: AnyComponent;
  props: Record<string, unknown>;
}

const PROGRESS_EVERY_MS = 150;

/** What the whole window shares: the workspace's status, the settings, and the dialog in front. */
class App {
  /** Undefined until the service has answered, and null while no file is open. */
  status: Status | null | undefined = $state.raw();
  settings: Settings & { isDialectChosen?: boolean } = $state.raw({
    userName: '',
    theme: 'system',
    gloves: false,
    semicolon: false,
    miles: 'file',
    diagram: 'hidden',
    columns: {},
  });
  progress: Progress | null = $state.raw(null);
  dialog: OpenDialog | null = $state.raw(null);
  /** Rises when another file is opened, so that every view starts afresh. */
  generation = $state(0);
  /** How many edits are on their way to the disk. */
  saving = $state(0);
  readonly revision = $derived(`${this.generation} ${this.status?.revision} ${this.status?.schema?.edition ?? ''}`);

  setStatus(status: Status | null): void {
    const told = this.status?.backupFailure;
    this.status = status;
    const failure = status?.backupFailure;
    if (failure && failure !== told) messages.say(failure, 'warning');
  }

  async refresh(): Promise<void> {
    this.setStatus(await call('status', {}));
  }

  /** For after work that is done, also if the status cannot be had just now. The next poll makes up for it. */
  async refreshAfterwards(): Promise<void> {
    await this.refresh().catch(() => undefined);
  }

  /** Picks up what another program, such as the command line, has written, and how the background work has gone. */
  async poll(): Promise<void> {
    if (!this.status || this.saving > 0 || this.progress) return;
    const now = await Promise.all([call('revision', {}), call('backupFailure', {}), call('schemaStatus', {})]);
    const shown = [this.status?.revision, this.status?.backupFailure, this.status?.schema];
    if (JSON.stringify(now) !== JSON.stringify(shown)) await this.refresh();
  }

  /** Runs an edit, and shows its result only once that is on disk. A refusal is the caller's to show. */
  async edit<T>(work: () => Promise<T>): Promise<T> {
    this.saving++;
    try {
      const result = await work();
      await this.refreshAfterwards();
      for (const notice of (result as { notices?: string[] } | null)?.notices ?? []) messages.say(notice, 'warning');
      return result;
    } finally {
      this.saving--;
    }
  }

  /** Runs what a button asked for, and reports a failure. */
  async attempt<T>(work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      messages.say(messageOf(error), 'error');
      return undefined;
    }
  }

  /** Shows the service's progress while the work lasts. */
  async watch<T>(work: () => Promise<T>): Promise<T> {
    let running = true;
    const look = async (): Promise<void> => {
      const progress = await call('progress', {}).catch(() => null);
      if (!running) return;
      this.progress = progress;
      setTimeout(() => void look(), PROGRESS_EVERY_MS);
    };
    setTimeout(() => void look(), PROGRESS_EVERY_MS);
    try {
      return await work();
    } finally {
      running = false;
      this.progress = null;
    }
  }

  async changeSettings(changes: Partial<App['settings']>): Promise<void> {
    this.settings = { ...this.settings, ...changes };
    await this.attempt(() => call('changeSettings', changes));
  }

  show<C extends AnyComponent>(component: C, props: ComponentProps<C>): void {
    this.dialog = { component, props: props as Record<string, unknown> };
  }

  closeDialog(): void {
    this.dialog = null;
  }
}

export const app = new App();
