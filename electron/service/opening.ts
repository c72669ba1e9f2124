import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { glanceAt } from '../../db/glance.ts';
import { isDatabase } from '../../db/open.ts';
import { Workspace } from '../../db/workspace.ts';
import type { Preferences } from './files/preferences.ts';
import { checksumOf, openSource } from './files/source.ts';
import { importSource, type Watch } from './transfer/import.ts';

/** A file that a host hands over. An upload is a temporary copy, which goes when the call ends. */
export interface GivenFile {
  path: string;
  uploadedAs?: string;
}

export interface Found {
  workspace: string;
  sourcePath: string | null;
  imported: boolean;
  /** Whether the file has changed since that workspace was made from it. */
  isOutdated: boolean;
}

/** A workspace that cannot be read keeps its place, so that opening it tells why instead of hiding its edits. */
function placeFor(preferences: Preferences, name: string, sha256: string): string {
  const folder = join(preferences.folder, 'workspaces');
  mkdirSync(folder, { recursive: true });
  const stem = name
    .replace(/\.\w+$/, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 50);
  for (let attempt = 0; ; attempt++) {
    const path = join(folder, `${stem}-${sha256.slice(0, 10)}${attempt > 0 ? `-${attempt}` : ''}.trackside`);
    if ((glanceAt(path)?.sha256 ?? sha256) === sha256) return path;
  }
}

/** The workspace for a file: the file itself, earlier work on it, or a new import. */
export async function workspaceFor(
  preferences: Preferences,
  { path, uploadedAs }: GivenFile,
  offersUpdate: boolean,
  watch: Watch,
): Promise<Found> {
  const found = { sourcePath: null, imported: false, isOutdated: false };
  const source = await openSource(path, uploadedAs);
  try {
    const isWorkspace = isDatabase(path) || (uploadedAs === undefined && path.endsWith('.trackside'));
    if (isWorkspace && uploadedAs === undefined) return { ...found, workspace: resolve(path) };
    const [sha256, sourcePath] = [checksumOf(source), uploadedAs === undefined ? resolve(path) : null];
    const earlier = preferences.recent().find(({ workspace }) => glanceAt(workspace)?.sha256 === sha256);
    const outdated =
      !earlier &&
      sourcePath !== null &&
      offersUpdate &&
      preferences.recent().find((entry) => entry.sourcePath === sourcePath && glanceAt(entry.workspace));
    if (outdated) return { ...found, workspace: outdated.workspace, isOutdated: true };

    const workspace = earlier?.workspace ?? placeFor(preferences, source.name, sha256);
    if (existsSync(workspace)) return { ...found, workspace, sourcePath };
    if (isWorkspace) {
      new Workspace(path).close();
      copyFileSync(path, workspace, constants.COPYFILE_EXCL);
    } else await importSource(source, workspace, watch);
    return { ...found, workspace, sourcePath, imported: !isWorkspace };
  } finally {
    source.close();
  }
}
