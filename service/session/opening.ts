import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { SourceFile } from '../../db/file/create.ts';
import { overviewOf } from '../../db/queries/overview.ts';
import { explaining } from '../files/failures.ts';
import { typeOfFile } from '../files/file-types.ts';
import type { Origin, Preferences } from '../files/preferences.ts';
import { checksumOf, openPlain, openRailml } from '../files/source.ts';
import { importSource, makeWorkspace, type Watch } from '../import-export/import.ts';
import { copyChecked } from '../import-export/temporary.ts';

/** A file that a host hands over. An upload is a temporary copy, which goes when the call ends. */
export interface GivenFile {
  path: string;
  uploadedAs?: string;
}

export interface Found extends Origin {
  workspace: string;
  imported?: boolean;
  /** Whether the file has changed since that workspace was made from it. */
  isOutdated?: boolean;
}

function stemOf(name: string): string {
  return name
    .replace(/\.\w+$/, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 50);
}

function ownWorkspaces({ workspaceFolders }: Preferences): string[] {
  return workspaceFolders.filter(existsSync).flatMap((folder) => readdirSync(folder).map((each) => join(folder, each)));
}

/** A workspace of ours is named after the file that it was made from, with the start of that file's checksum. */
function fileNameFor(name: string, sha256: string, attempt = 0): string {
  return `${stemOf(name)}-${sha256.slice(0, 10)}${attempt > 0 ? `-${attempt}` : ''}.trackside`;
}

function newPlace({ workspaceFolders: [folder] }: Preferences, fileName: string): string {
  mkdirSync(folder, { recursive: true });
  return join(folder, fileName);
}

/** A workspace that cannot be read keeps its place, so that opening it tells why instead of hiding its edits. */
function placeFor(preferences: Preferences, name: string, sha256: string): string {
  for (let attempt = 0; ; attempt++) {
    const fileName = fileNameFor(name, sha256, attempt);
    const existing = preferences.workspaceFolders.map((folder) => join(folder, fileName)).filter(existsSync);
    if (existing.length === 0) return newPlace(preferences, fileName);
    const fitting = existing.find((path) => (overviewOf(path)?.sha256 ?? sha256) === sha256);
    if (fitting) return fitting;
  }
}

/** The work on an uploaded workspace goes on in a copy, which the same upload finds again under any name. */
async function copyOfUpload(preferences: Preferences, path: string, name: string): Promise<string> {
  const upload = openPlain(path, name);
  const sha256 = checksumOf(upload);
  upload.close();
  const earlier = ownWorkspaces(preferences).find((each) => each.endsWith(fileNameFor('', sha256)));
  if (earlier) return earlier;
  const workspace = newPlace(preferences, fileNameFor(name, sha256));
  await makeWorkspace(workspace, (temporary) => copyChecked(path, temporary, name));
  return workspace;
}

function isWorkspace({ path, uploadedAs }: GivenFile): boolean {
  if (uploadedAs === undefined && path.endsWith('.trackside')) return true;
  const kind = explaining(uploadedAs ?? path, () => typeOfFile(path));
  return kind === 'workspace' || kind === 'database';
}

/** Whether it takes the file's checksum to tell if it was opened before. */
function mayBeKnown(preferences: Preferences, { name, size }: SourceFile, sourcePath: string | null): boolean {
  return (
    ownWorkspaces(preferences).some((path) => basename(path).startsWith(`${stemOf(name)}-`)) ||
    preferences
      .recent()
      .some((entry) => (sourcePath && entry.sourcePath === sourcePath) || overviewOf(entry.workspace)?.bytes === size)
  );
}

/** The import works the checksum out as it reads, so the workspace gets its name afterwards. */
async function importUnknown(preferences: Preferences, source: SourceFile, watch: Watch): Promise<string> {
  const placeWith = (sha256 = '0'.repeat(64)): string => newPlace(preferences, fileNameFor(source.name, sha256));
  let workspace = placeWith();
  await importSource(source, workspace, watch, (temporary) => (workspace = placeWith(overviewOf(temporary)?.sha256)));
  return workspace;
}

function earlierWorkOn(preferences: Preferences, sha256: string, sourcePath: string | null): Found | undefined {
  const recent = preferences.recent();
  const same = recent.find(({ workspace }) => overviewOf(workspace)?.sha256 === sha256);
  if (same) return { workspace: same.workspace };
  const outdated = recent.find((entry) => sourcePath && entry.sourcePath === sourcePath && overviewOf(entry.workspace));
  return outdated && { workspace: outdated.workspace, isOutdated: true };
}

/** The workspace for a file: the file itself, earlier work on it, or a new import. */
export async function workspaceFor(
  preferences: Preferences,
  given: GivenFile,
  offersUpdate: boolean,
  watch: Watch,
): Promise<Found> {
  const { path, uploadedAs } = given;
  if (isWorkspace(given)) {
    if (uploadedAs === undefined) return { workspace: resolve(path) };
    return { workspace: await copyOfUpload(preferences, path, uploadedAs), givenAs: uploadedAs };
  }
  const source = await openRailml(path, uploadedAs);
  try {
    const sourcePath = uploadedAs === undefined ? resolve(path) : null;
    if (!mayBeKnown(preferences, source, sourcePath))
      return { workspace: await importUnknown(preferences, source, watch), sourcePath, imported: true };
    const sha256 = checksumOf(source);
    const earlier = earlierWorkOn(preferences, sha256, offersUpdate ? sourcePath : null);
    if (earlier?.isOutdated) return earlier;
    const workspace = earlier?.workspace ?? placeFor(preferences, source.name, sha256);
    if (existsSync(workspace)) return { workspace, sourcePath };
    await importSource(source, workspace, watch);
    return { workspace, sourcePath, imported: true };
  } finally {
    source.close();
  }
}
