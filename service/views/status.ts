import { requireMeta, workspaceSettings, type SourceInfo, type WorkspaceSettings } from '../../db/file/meta.ts';
import { countChanges, countUnexported } from '../../db/index/changes.ts';
import { checksArePending } from '../../db/index/checks.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { countAssets, hasMarkedStates, tagsOfKind, type Counts } from '../../db/queries/tables.ts';
import { openDefects } from '../../db/site/defects.ts';
import { countRecords } from '../../db/site/records.ts';
import { countTelegrams } from '../../db/site/telegrams.ts';
import type { Notation } from '../../railml/catalogue/mileage.ts';
import { lineOf } from '../../railml/position/line.ts';
import type { Version } from '../../railml/version.ts';
import type { SchemaStatus } from '../session/schema-checks.ts';
import { nextLabel } from '../update-and-merge/restore.ts';
import { countProblems, type ProblemCounts } from './problems.ts';

/** What the screens show at all times. */
export interface Status {
  source: SourceInfo;
  version: Version;
  revision: number;
  counts: Counts;
  /** The elements that this file writes its balise groups as. */
  groupTags: string[];
  /** How the lines that are measured in miles are written, by id, and how the file is as a whole. */
  notations: { lines: Record<string, Notation>; usual: Notation };
  /** Whether any asset is marked as not in service, which takes room beside its name. */
  hasStates: boolean;
  changes: number;
  unexported: number;
  records: number;
  telegrams: number;
  openDefects: number;
  problems: ProblemCounts;
  /** Whether the check of the whole file is still under way. */
  checking: boolean;
  settings: WorkspaceSettings;
  undo: string | null;
  redo: string | null;
  /** Why the workspace takes no edits, if it does not. */
  obstacle: string | null;
  /** Why the latest routine backup failed, if it did. */
  backupFailure: string | null;
  /** Null unless the office's schemas have been chosen. */
  schema: SchemaStatus | null;
}

function notationsOf(model: SqlModel): Status['notations'] {
  return model.topology.remember('notations', () => {
    const lines = model
      .nodesWithTag('linearPositioningSystem')
      .map((node) => [node.id ?? '', lineOf(node).notation] as const);
    const inMiles = lines.filter(([, notation]) => notation !== 'km');
    return { lines: Object.fromEntries(inMiles), usual: (inMiles.length === lines.length && inMiles[0]?.[1]) || 'km' };
  });
}

export function statusOf(model: SqlModel): Omit<Status, 'obstacle' | 'backupFailure' | 'schema'> {
  const { db } = model;
  return {
    source: requireMeta(db, 'source'),
    version: model.dialect.version,
    revision: requireMeta(db, 'revision'),
    counts: countAssets(model),
    groupTags: tagsOfKind(model, 'balise-groups'),
    notations: notationsOf(model),
    hasStates: hasMarkedStates(db),
    changes: countChanges(db),
    unexported: countUnexported(db),
    records: countRecords(db),
    telegrams: countTelegrams(db),
    openDefects: openDefects(db).length,
    problems: countProblems(model),
    checking: checksArePending(db),
    settings: workspaceSettings(db),
    undo: nextLabel(model, 'undo'),
    redo: nextLabel(model, 'redo'),
  };
}
