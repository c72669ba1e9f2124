// Validates the file that an export would write against the office's schemas.
import { createHash } from 'node:crypto';
import { requireMeta } from '../../db/file/meta.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { replaceSchemaFindings, type SchemaFinding } from '../../db/index/schema-findings.ts';
import { verifiedChunks } from '../../db/source/chunks.ts';
import type { Workspace } from '../../db/workspace.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { spliced, splicesOf, type Splice } from '../../railml/document/splice.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Schemas } from './collect.ts';
import { findingsOf } from './findings.ts';
import { validateInThread } from './in-thread.ts';
import type { Result } from './thread/validator.ts';

export interface Verdict {
  state: 'valid' | 'invalid' | 'unknown';
  errors: number;
  /** How many of them the imported file does not have. */
  newErrors: number;
  /** A whole sentence. */
  text: string;
}

/** The state of the railML at one moment. */
export interface Snapshot {
  source: string;
  splices: Splice[];
  /** The same for two moments at which an export would be. */
  signature: string;
}

/** libxml2 holds the whole tree, which for a file of this size nearly fills the memory that WebAssembly has. */
const LARGEST = 200 * 1024 ** 2;

export function snapshotOf(model: SqlModel): Snapshot {
  const [{ sha256: source }, splices] = [requireMeta(model.db, 'source'), splicesOf(model, model)];
  return {
    source,
    splices,
    signature: createHash('sha256')
      .update(source + JSON.stringify(splices))
      .digest('hex'),
  };
}

/** In memory of their own, which can be handed to a thread. */
function bytesOf(model: SqlModel, splices: Splice[]): Uint8Array {
  if (requireMeta(model.db, 'source').bytes > LARGEST)
    throw new Refusal('It is larger than the limit of 200 MiB for validation.');
  const parts = [...spliced(verifiedChunks(model.db), splices, model.dialect.encoding)];
  const bytes = new Uint8Array(parts.reduce((size, { length }) => size + length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

function verdictOf({ entries, isCut, isWellFormed }: Result, findings: SchemaFinding[]): Verdict {
  const against = entries.join(' and ');
  const [errors, newErrors] = [findings.length, findings.filter(({ isNew }) => isNew).length];
  if (errors === 0) return { state: 'valid', errors, newErrors, text: `The file is valid against ${against}.` };
  const old = errors === 1 ? 'which came with the file' : 'all of which came with the file';
  const origin = newErrors === 0 ? old : `${newErrors === errors ? '' : `${newErrors} of them `}made since the import`;
  const refusal = isWellFormed ? '' : ' It is not even well-formed, so strict readers refuse it.';
  const count = `${isCut ? 'at least ' : ''}${counted(errors, 'error')}`;
  return {
    state: 'invalid',
    errors,
    newErrors,
    text: `The file is not valid against ${against}: ${count}, ${origin}.${refusal}`,
  };
}

/** One workspace against one set of schemas. The imported file is validated only once. */
export class Validation {
  readonly #workspace: Workspace;
  readonly #schemas: Schemas;
  readonly #isBinding: boolean;
  #imported: { source: string; result: Result } | undefined;
  #findings = '[]';
  /** Rises whenever the findings change. */
  edition = 0;

  /** With `isBinding`, a file that the user has named is used as it is, also if it is for another railML version. */
  constructor(workspace: Workspace, schemas: Schemas, isBinding = false) {
    [this.#workspace, this.#schemas, this.#isBinding] = [workspace, schemas, isBinding];
  }

  #readAt<T>({ source }: Snapshot, signal: AbortSignal | undefined, read: (model: SqlModel) => T): T {
    signal?.throwIfAborted();
    return this.#workspace.read((model) => {
      if (requireMeta(model.db, 'source').sha256 !== source) throw new Refusal('It was updated meanwhile.');
      return read(model);
    });
  }

  #validate(snapshot: Snapshot, splices: Splice[], signal: AbortSignal | undefined): Promise<Result> {
    const file = this.#readAt(snapshot, signal, (model) => ({
      bytes: bytesOf(model, splices),
      encoding: model.dialect.encoding,
    }));
    return validateInThread({ ...file, schemas: this.#schemas, isBinding: this.#isBinding }, signal);
  }

  #keep(findings: SchemaFinding[]): void {
    const text = JSON.stringify(findings);
    if (text === this.#findings) return;
    replaceSchemaFindings(this.#workspace.db, findings);
    this.#findings = text;
    this.edition++;
  }

  clear(): void {
    this.#keep([]);
  }

  /** The findings join the workspace's problems for as long as it stays open. */
  async run(snapshot: Snapshot = this.#workspace.read(snapshotOf), signal?: AbortSignal): Promise<Verdict> {
    const { source, splices } = snapshot;
    try {
      const now = await this.#validate(snapshot, splices, signal);
      if (splices.length === 0) this.#imported = { source, result: now };
      if (now.violations.length > 0 && this.#imported?.source !== source)
        this.#imported = { source, result: await this.#validate(snapshot, [], signal) };
      const { violations: imported = [], isCut: isImportedCut = false } = this.#imported?.result ?? {};
      const findings = this.#readAt(snapshot, signal, (model) =>
        findingsOf(model, { now: now.violations, splices, imported, isImportedCut }),
      );
      this.#keep(findings);
      return verdictOf(now, findings);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      signal?.throwIfAborted();
      this.clear();
      return { state: 'unknown', errors: 0, newErrors: 0, text: `The file could not be validated. ${error.message}` };
    }
  }
}
