import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { sort } from 'd3-array';
import { overviewOf, type Overview } from '../../db/queries/overview.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Preferences, RecentEntry } from '../files/preferences.ts';

export interface Recent extends Partial<Overview> {
  /** Stands for the workspace's path, which pages are never told. */
  token: string;
  name: string;
  /** Where it came from, in enough words to tell it from the others of its name. */
  origin: string;
  openedAt: string;
  missing: boolean;
}

const MOST_RECENT = 12;

function tokenOf(path: string): string {
  return createHash('sha256').update(path).digest('hex').slice(0, 16);
}

/** The file that the user opened, and so many of the folders above it. */
function originOf(preferences: Preferences, { workspace, sourcePath, givenAs }: RecentEntry, depth: number): string {
  const isOurs = preferences.workspaceFolders.includes(dirname(workspace));
  const path = isOurs ? sourcePath : workspace;
  if (path === null) return givenAs?.endsWith('.trackside') ? `A copy of ${givenAs}` : 'Imported';
  const folders = dirname(path).split(/[\\/]/).filter(Boolean).slice(-depth).join(' › ');
  return isOurs
    ? `From the folder ${folders || dirname(path)}`
    : [basename(path), folders].filter(Boolean).join(' in ');
}

/** Namesakes get a second folder, and then a number in the order in which they were first opened. */
function tellApart(preferences: Preferences, entries: (RecentEntry & { name: string })[]): string[] {
  const namesakes = (origins: string[], index: number): RecentEntry[] =>
    entries.filter(({ name }, other) => name === entries[index]?.name && origins[other] === origins[index]);
  const short = entries.map((entry) => originOf(preferences, entry, 1));
  const longer = entries.map((entry, index) =>
    originOf(preferences, entry, namesakes(short, index).length > 1 ? 2 : 1),
  );
  return entries.map((entry, index) => {
    const alike = sort(namesakes(longer, index), ({ firstOpenedAt = '', workspace }) => firstOpenedAt + workspace);
    return alike.length > 1 ? `${longer[index]} (${alike.indexOf(entry) + 1})` : (longer[index] ?? '');
  });
}

/** The latest work, and all older work that still has changes to export. */
export function recentWork(preferences: Preferences): Recent[] {
  const shown = preferences
    .recent()
    .map((entry) => ({ ...entry, glance: overviewOf(entry.workspace) }))
    .filter(({ glance }, index) => index < MOST_RECENT || (glance?.unexported ?? 0) > 0)
    .map((entry) => ({ ...entry, name: entry.glance?.name ?? basename(entry.workspace) }));
  const origins = tellApart(preferences, shown);
  return shown.map(({ workspace, name, openedAt, glance }, index) => ({
    token: tokenOf(workspace),
    name,
    origin: origins[index] ?? '',
    openedAt,
    missing: !existsSync(workspace),
    ...glance,
  }));
}

export function pathOfRecent(preferences: Preferences, token: string): string {
  const entry = preferences.recent().find(({ workspace }) => tokenOf(workspace) === token);
  if (!entry) throw new Refusal('That work is no longer in the list.');
  return entry.workspace;
}
