import { requireMeta } from '../../db/file/meta.ts';
import { exportsOf, lineageOf } from '../../db/history/stored.ts';
import type { SqlStore } from '../../db/store.ts';
import {
  currentOf,
  joinLineages,
  nextRevision,
  type JoinedLineage,
  type Lineage,
} from '../../railml/history/lineage.ts';
import { otherSide, type Side } from '../../railml/merge/state.ts';

export type Way = 'update' | 'merge';

/** Our workspace and what comes in. The office's file is a workspace too, in which nobody has worked. */
export interface Sides {
  way: Way;
  /** Of the file that comes in. */
  name: string;
  models: Record<Side, SqlStore>;
  lineages: Record<Side, Lineage>;
  joined: JoinedLineage;
  isOneSource: boolean;
  /** The side that is written to, which is the one with the newer source. */
  home: Side;
  /** That side's model, and the other's. */
  next: SqlStore;
  old: SqlStore;
}

export function sidesOf(way: Way, name: string, models: Record<Side, SqlStore>, newer?: Side): Sides {
  const [ours, others] = [models.mine.db, models.theirs.db];
  const isOneSource = requireMeta(ours, 'source').sha256 === requireMeta(others, 'source').sha256;
  const [mine, own] = [lineageOf(ours), lineageOf(others)];
  const theirs = way === 'update' && !isOneSource ? [nextRevision(mine, currentOf(own))] : own;
  const joined: JoinedLineage =
    way === 'merge'
      ? joinLineages(mine, theirs, { ...exportsOf(others), ...exportsOf(ours) }, newer)
      : { lineage: isOneSource ? mine : [...mine, ...theirs], newer: 'theirs', isByDate: false, exported: {} };
  const home = isOneSource ? 'mine' : joined.newer;
  const [next, old] = [models[home], models[otherSide(home)]];
  return { way, name, models, lineages: { mine, theirs }, joined, isOneSource, home, next, old };
}
