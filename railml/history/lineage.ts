import type { Side } from '../merge/state.ts';

/** One of the office's files that a workspace has been on, or has heard of in a merge. */
export interface Revision {
  /** The start of its checksum. A file that is sent again after another is a new revision, and gets a suffix. */
  id: string;
  name?: string;
  /** When the file was written, as far as is known. */
  at: string;
  /** Set while nobody has updated to it. It may then be a colleague's export, and not the office's at all. */
  isImported?: boolean;
  /** Set where only its checksum is left, as in a workspace of format 1. */
  isUnread?: boolean;
}

/** Oldest first. The last is the workspace's source. */
export type Lineage = Revision[];

/** For each railML export's id, the revision that it was made on. */
export type Exports = Record<string, string>;

export function idOfFile(sha256: string): string {
  return sha256.slice(0, 12);
}

export function currentOf(lineage: Lineage): Revision {
  const current = lineage.at(-1);
  if (!current) throw new Error('A workspace has no revision.');
  return current;
}

/** A revision's place in the order. One that an undo has taken out of it counts as the current one. */
export function rankIn(lineage: Lineage, id: string): number {
  const rank = lineage.findIndex((revision) => revision.id === id);
  return rank < 0 ? lineage.length - 1 : rank;
}

/** The file as the revision that follows these. */
export function nextRevision(lineage: Lineage, { id, name, at }: Revision): Revision {
  const times = lineage.filter((revision) => revision.id.startsWith(id)).length;
  return { id: times === 0 ? id : `${id}+${times}`, name, at };
}

export interface JoinedLineage {
  lineage: Lineage;
  /** Whose source is the last of them. */
  newer: Side;
  /** Whether only the files' dates tell that. */
  isByDate: boolean;
  /** The first sources that have turned out to be exports, each with the revision that it stands for. */
  exported: Exports;
}

function has(lineage: Lineage, { id }: Revision): boolean {
  return lineage.some((revision) => revision.id === id);
}

/** Comes out the same whichever of the two workspaces asks. */
function isNewer(one: Lineage, other: Lineage): boolean {
  const [ours, theirs] = [currentOf(one), currentOf(other)];
  if (has(one, theirs) !== has(other, ours)) return has(one, theirs);
  if (ours.id !== theirs.id && ours.at !== theirs.at) return ours.at > theirs.at;
  const ids = (lineage: Lineage): string => lineage.map(({ id }) => id).join();
  return one.length === other.length ? ids(one) >= ids(other) : one.length > other.length;
}

/** The newer side's order stands. What only the older knows goes in by date, between its neighbours there. */
function interleaved(newer: Lineage, older: Lineage): Lineage {
  const all = [...newer];
  let place = 0;
  for (const [index, revision] of older.entries()) {
    const known = all.findIndex(({ id }) => id === revision.id);
    const twin = all[known];
    if (twin) {
      all[known] = {
        id: twin.id,
        name: twin.name ?? revision.name,
        at: twin.at < revision.at ? twin.at : revision.at,
        ...(twin.isImported && revision.isImported && { isImported: true }),
        ...(twin.isUnread && revision.isUnread && { isUnread: true }),
      };
      place = Math.min(known + 1, all.length - 1);
      continue;
    }
    const comesBefore = (other?: Revision): boolean =>
      other !== undefined && other.at < revision.at && !has(older.slice(index), other);
    while (place < all.length - 1 && comesBefore(all[place])) place++;
    all.splice(place++, 0, revision);
  }
  return all;
}

function joined(mine: Lineage, theirs: Lineage, told?: Side): Omit<JoinedLineage, 'exported'> {
  if (mine.length === 0 || theirs.length === 0)
    return { lineage: [...mine, ...theirs], newer: mine.length > 0 ? 'mine' : 'theirs', isByDate: false };
  const isByDate = !has(mine, currentOf(theirs)) && !has(theirs, currentOf(mine));
  return (isByDate && told ? told === 'mine' : isNewer(mine, theirs))
    ? { lineage: interleaved(mine, theirs), newer: 'mine', isByDate }
    : { lineage: interleaved(theirs, mine), newer: 'theirs', isByDate };
}

/**
 * The revisions of two workspaces in one order. An export that a crew started from is none of the office's.
 * `told` overrules the files' dates.
 */
export function joinLineages(mine: Lineage, theirs: Lineage, exports: Exports, told?: Side): JoinedLineage {
  const whole = joined(mine, theirs, told);
  const isExport = ({ id, isImported }: Revision): boolean => Boolean(isImported) && id in exports;
  const dropped = whole.lineage.filter(isExport);
  const without = (lineage: Lineage): Lineage => lineage.filter((revision) => !has(dropped, revision));
  if (dropped.length === 0 || dropped.length === whole.lineage.length) return { ...whole, exported: {} };

  const real = joined(without(mine), without(theirs), told);
  // The workspace goes on from one of the two sources, so the last revision must be one of them.
  const newer = (['mine', 'theirs'] as const).find(
    (side) => currentOf({ mine, theirs }[side]).id === currentOf(real.lineage).id,
  );
  if (!newer) return { ...whole, exported: {} };
  const madeOn = (id: string, hops = dropped.length): string =>
    hops > 0 && dropped.some((each) => each.id === id) ? madeOn(exports[id] ?? '', hops - 1) : id;
  return { ...real, newer, exported: Object.fromEntries(dropped.map(({ id }) => [id, madeOn(id)])) };
}
