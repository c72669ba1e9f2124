import { requireMeta } from '../../db/file/meta.ts';
import type { Workspace } from '../../db/workspace.ts';
import { toFailure } from '../files/failures.ts';
import type { Preferences } from '../files/preferences.ts';
import { collectSchemas, type Schemas } from '../schema/collect.ts';
import { snapshotOf, Validation, type Verdict } from '../schema/validation.ts';
import type { GivenFile } from './opening.ts';

export interface SchemaStatus {
  /** The folder or zip that the schemas are from. */
  name: string;
  files: number;
  /** The latest, which is out of date while `isValidating`. */
  verdict: Verdict | null;
  isValidating: boolean;
  /** Differs whenever the findings do. */
  edition: string;
}

interface Run {
  signature: string;
  controller: AbortController;
  verdict: Promise<Verdict>;
  isOver: boolean;
}

const LEAST_PAUSE_MS = 500;
/** After a long run it rests several times as long, so that a country does not drain the battery. */
const REST_PER_WORK = 3;

/** Keeps the open workspace validated against the office's schemas, in the background. */
export class SchemaChecks {
  readonly #preferences: Preferences;
  /** Undefined until they have been looked for. */
  #schemas: Schemas | null | undefined;
  #open: { workspace: Workspace; validation: Validation; source: string; revision?: number } | undefined;
  #run: Run | undefined;
  #verdict: Verdict | null = null;
  #timer: NodeJS.Timeout | undefined;
  #restUntil = 0;
  #starts = 0;

  constructor(preferences: Preferences) {
    this.#preferences = preferences;
  }

  get #chosen(): Schemas | null {
    if (this.#schemas === undefined) this.#schemas = this.#preferences.schemas() ?? null;
    return this.#schemas;
  }

  get status(): SchemaStatus | null {
    if (!this.#chosen) return null;
    const { name, files } = this.#chosen;
    const isValidating = this.#timer !== undefined || this.#run?.isOver === false;
    const edition = this.#open?.validation.edition ? `${this.#starts} ${this.#open.validation.edition}` : '';
    return { name, files: Object.keys(files).length, verdict: this.#verdict, isValidating, edition };
  }

  /** They are copied, as the office's folder is out of reach on site. */
  async choose({ path, uploadedAs }: GivenFile): Promise<string> {
    const schemas = await collectSchemas(path, uploadedAs);
    this.replace(schemas);
    return schemas.name;
  }

  replace(schemas: Schemas | null): void {
    this.#preferences.keepSchemas(schemas);
    this.stop();
    this.#schemas = schemas;
  }

  /** Must come before the workspace is closed. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#run?.controller.abort();
    this.#open?.validation.clear();
    [this.#open, this.#run, this.#verdict, this.#timer, this.#restUntil] = [undefined, undefined, null, undefined, 0];
  }

  /** Notices a change, and sees to a run after a pause. */
  keepUp(workspace: Workspace | undefined): void {
    if (!workspace || !this.#chosen) return;
    const [{ sha256: source }, revision] = [requireMeta(workspace.db, 'source'), requireMeta(workspace.db, 'revision')];
    // An update gives every asset another key.
    if (this.#open?.workspace !== workspace || this.#open.source !== source) {
      this.stop();
      this.#starts++;
      this.#open = { workspace, source, validation: new Validation(workspace, this.#chosen) };
    }
    if (this.#open.revision === revision) return;
    this.#open.revision = revision;
    this.#schedule(this.#run ? LEAST_PAUSE_MS : 0);
  }

  #schedule(pause: number): void {
    clearTimeout(this.#timer);
    const due = (): void => {
      if (this.#run?.isOver === false || Date.now() < this.#restUntil) this.#schedule(LEAST_PAUSE_MS);
      else void this.now();
    };
    this.#timer = setTimeout(due, pause);
  }

  /** The verdict on the file as it is at this moment. Null without schemas, or if the work was called off. */
  async now(): Promise<Verdict | null> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const open = this.#open;
    try {
      const verdict = open ? await this.#runOn(open.workspace, open.validation).verdict : null;
      return (this.#verdict = verdict);
    } catch (error) {
      if ((error as Error).name === 'AbortError') return null;
      // The workspace was busy or is damaged. The next change tries again.
      this.#run = undefined;
      const text = `The file could not be validated. ${toFailure(error).message}`;
      return (this.#verdict = { state: 'unknown', errors: 0, newErrors: 0, text });
    }
  }

  #runOn(workspace: Workspace, validation: Validation): Run {
    const snapshot = workspace.read(snapshotOf);
    if (this.#run?.signature === snapshot.signature) return this.#run;
    this.#run?.controller.abort();
    const [controller, start] = [new AbortController(), Date.now()];
    const verdict = validation.run(snapshot, controller.signal).finally(() => {
      run.isOver = true;
      const took = Date.now() - start;
      if (took > 2000 && !controller.signal.aborted) this.#restUntil = Date.now() + took * REST_PER_WORK;
    });
    const run: Run = { signature: snapshot.signature, controller, verdict, isOver: false };
    return (this.#run = run);
  }
}
