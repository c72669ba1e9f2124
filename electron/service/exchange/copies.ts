import { copyFileSync, chmodSync, existsSync, statSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Connection } from '../../../db/connection.ts';
import { heldVersions, markLeft } from '../../../db/history/stored.ts';
import { checkFile } from '../../../db/integrity.ts';
import { writeMeta } from '../../../db/meta.ts';
import { checkHeader, isDatabase } from '../../../db/open.ts';
import { hasUnseenWork } from '../../../db/replace.ts';
import { Workspace } from '../../../db/workspace.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { publish, removeDatabase, temporaryBeside } from '../files/atomic.ts';
import { explained, ifWritable, isDamage } from '../files/failures.ts';
import { openSource } from '../files/source.ts';
import { buildWorkspace, type Watch } from '../transfer/import.ts';

export function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

/** A workspace in a temporary file, which goes when it is closed. */
export class TemporaryWorkspace extends Workspace {
  override close(): void {
    const { path } = this;
    super.close();
    removeDatabase(path);
  }
}

/** Opens a copy of a workspace, made beside another, so that not even a migration touches the original. */
export async function openCopy(
  path: string,
  beside: string,
  name: string = basename(path),
): Promise<TemporaryWorkspace> {
  const temporary = temporaryBeside(beside);
  try {
    checkHeader(path, name);
    if (existsSync(`${path}-wal`)) {
      const original = new Connection(path, { readonly: true });
      await original.copyTo(temporary).finally(() => original.close());
    } else copyFileSync(path, temporary);
    chmodSync(temporary, 0o600);
    await checkFile(temporary);
    return new TemporaryWorkspace(temporary);
  } catch (error) {
    removeDatabase(temporary);
    throw isDamage(error) ? new Refusal(`${name} is damaged, so it cannot be read.`) : explained(error, name);
  }
}

/** Opens a railML file as a workspace, made beside another. */
export async function openImport(
  path: string,
  beside: string,
  name: string,
  watch: Watch,
): Promise<TemporaryWorkspace> {
  const source = await openSource(path, name);
  const temporary = temporaryBeside(beside);
  try {
    if (isDatabase(path))
      throw new Refusal(`${source.name} is a workspace, which is merged. An update takes a railML file.`);
    await buildWorkspace(source, temporary, watch);
    return new TemporaryWorkspace(temporary);
  } catch (error) {
    removeDatabase(temporary);
    throw explained(error, beside);
  } finally {
    source.close();
  }
}

/** An earlier copy may be replaced. One that somebody has worked in may not. */
async function refuseLosingWork(workspace: Workspace, path: string): Promise<void> {
  if (isSameFile(workspace.path, path)) throw new Refusal(`${path} is this workspace itself. Choose another name.`);
  if (!existsSync(path)) return;
  if (!isDatabase(path)) throw new Refusal(`${path} exists and is no workspace. Choose another name.`);
  if (existsSync(`${path}-wal`)) throw new Refusal(`${path} is open in another program. Choose another name.`);
  const existing = await openCopy(path, workspace.path);
  try {
    if (hasUnseenWork(workspace.db, existing.db))
      throw new Refusal(`${path} holds work that this workspace lacks. Merge it first, or choose another name.`);
  } finally {
    existing.close();
  }
}

/** Writes a workspace as one whole file, whatever is still in its log. */
export async function saveCopy(workspace: Workspace, path: string): Promise<void> {
  await refuseLosingWork(workspace, path);
  const temporary = temporaryBeside(path);
  try {
    writeFileSync(temporary, '', { flag: 'wx' });
    ifWritable(() => workspace.write(({ db }) => markLeft(db, heldVersions(db))));
    await workspace.db.copyTo(temporary);
    const copy = new Connection(temporary);
    try {
      // The backups stay behind, and a file without a log opens from a read-only stick too.
      writeMeta(copy, 'later', null);
      copy.pragma('journal_mode = DELETE');
    } finally {
      copy.close();
    }
    publish(temporary, path);
  } catch (error) {
    throw explained(error, path);
  } finally {
    removeDatabase(temporary);
  }
}
