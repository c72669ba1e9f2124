import { basename, dirname } from 'node:path';
import { copyUntouched } from '../../db/file/copy.ts';
import { checkHeader } from '../../db/file/header.ts';
import { checkFile } from '../../db/file/integrity.ts';
import { Refusal } from '../../railml/refusal.ts';
import { TemporaryWorkspace } from '../files/access.ts';
import { discardDatabase, temporaryBeside } from '../files/atomic.ts';
import { explained, isDamage, isFull } from '../files/failures.ts';
import { openRailml } from '../files/source.ts';
import { buildWorkspace, type Watch } from './import.ts';

/** Copies somebody's workspace without touching it, and refuses one that is damaged. */
export async function copyChecked(path: string, target: string, name: string): Promise<void> {
  try {
    checkHeader(path, name);
    copyUntouched(path, target);
    await checkFile(target);
  } catch (error) {
    if (isDamage(error)) throw new Refusal(`${name} is damaged, so it cannot be read.`);
    throw explained(error, isFull(error) ? `a copy of ${name} in ${dirname(target)}` : name);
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
    await copyChecked(path, temporary, name);
    return new TemporaryWorkspace(temporary, { isSound: true });
  } catch (error) {
    discardDatabase(temporary);
    throw explained(error, beside);
  }
}

/** Opens a railML file as a workspace, made beside another. */
export async function openImport(
  path: string,
  beside: string,
  name: string,
  watch: Watch,
): Promise<TemporaryWorkspace> {
  const source = await openRailml(path, name);
  const temporary = temporaryBeside(beside);
  try {
    await buildWorkspace(source, temporary, watch);
    return new TemporaryWorkspace(temporary, { isSound: true });
  } catch (error) {
    discardDatabase(temporary);
    throw explained(error, beside);
  } finally {
    source.close();
  }
}
