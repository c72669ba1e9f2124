import { readMeta } from '../../db/file/meta.ts';
import { checksArePending, takeBaseline } from '../../db/index/checks.ts';
import type { SqlModel } from '../../db/index/model.ts';
import {
  countByRule,
  entries,
  findings,
  type Entry,
  type FindingFilter,
  type RuleCount,
  type StoredFinding,
} from '../../db/queries/findings.ts';
import { orphanedAcceptances } from '../../db/site/notes.ts';
import type { Workspace } from '../../db/workspace.ts';
import { inWords } from '../../railml/catalogue/display.ts';
import type { Severity } from '../../railml/checks/finding.ts';
import { RULES } from '../../railml/checks/rules/index.ts';
import { labelOf } from '../../railml/nodes.ts';
import { ifPossible } from '../files/failures.ts';
import { briefOf, type Brief } from './rows.ts';

export interface Problem extends StoredFinding {
  id: string | null;
  /** The asset's kind, or for any other part of the file its element name. */
  kind: string;
  label: string;
  asset: Brief | null;
  title: string;
  source: string;
}

export type ProblemEntry = Problem & Entry;

export interface ProblemGroup extends RuleCount {
  title: string;
  source: string;
}

export type ProblemCounts = Record<Severity, number>;

/** libxml2 applies this one, in service/schema. */
const SCHEMA_RULE = { id: 'schema', title: 'Not valid against the office’s schema', source: 'The office’s XML schema' };

function wordsFor(rule: string): { title: string; source: string } {
  const { title = rule, source = '' } = [...RULES, SCHEMA_RULE].find(({ id }) => id === rule) ?? {};
  return { title, source };
}

function described<F extends StoredFinding>(model: SqlModel, finding: F): F & Problem {
  const [asset, node] = [model.asset(finding.node), model.node(finding.node)];
  const tag = node?.tag ?? '';
  const label = asset
    ? labelOf(asset)
    : node?.parent === null
      ? 'The file'
      : `${inWords(tag)} ${node?.name ?? node?.id ?? ''}`.trim();
  return {
    ...finding,
    ...wordsFor(finding.rule),
    id: node?.id ?? null,
    kind: asset?.kind ?? tag,
    label,
    asset: asset ? briefOf(asset) : null,
  };
}

/** Every finding, also where several have one cause. */
export function problemsOf(model: SqlModel, filter: FindingFilter, limit?: number): Problem[] {
  return findings(model.db, filter, limit).map((finding) => described(model, finding));
}

/** The open findings that an entry stands for, if its cause affects several nodes. */
export function problemsSharing(
  model: SqlModel,
  { rule, cause, severity, nodes = 1 }: Problem & { nodes?: number },
): Problem[] | undefined {
  if (nodes === 1 || cause === null) return undefined;
  return problemsOf(model, { rule, cause, severities: [severity], accepted: false });
}

export function problemEntries(model: SqlModel, filter: FindingFilter, limit?: number): ProblemEntry[] {
  return entries(model.db, filter, limit).map((entry) => described(model, entry));
}

export function problemGroups(model: SqlModel, filter: FindingFilter): ProblemGroup[] {
  return countByRule(model.db, filter).map((group) => ({ ...group, ...wordsFor(group.rule) }));
}

/** Accepted warnings do not count, and the findings with one cause count once. */
export function countProblems(model: SqlModel): ProblemCounts {
  const counts: ProblemCounts = { error: 0, warning: 0, info: 0 };
  for (const { severity, problems } of countByRule(model.db, { accepted: false })) counts[severity] += problems;
  return counts;
}

/** The open problems that the edits have made. It needs no check of the whole file. */
export function newProblems(workspace: Workspace, severities: Severity[] = ['error']): Problem[] {
  const { db } = workspace;
  if (findings(db, { severities, accepted: false }, 1).length === 0) return [];
  if (checksArePending(db) && readMeta(db, 'baselineAt') !== readMeta(db, 'revision'))
    ifPossible(() => workspace.writeQuietly(takeBaseline));
  return workspace.read((model) => problemsOf(model, { severities, origin: 'new', accepted: false }));
}

export interface OrphanedWarning {
  label: string;
  id: string | null;
  title: string;
  accepted: NonNullable<Problem['accepted']>;
}

/** Warnings that were accepted on assets which the office has removed since. */
export function orphanedWarnings({ db }: SqlModel): OrphanedWarning[] {
  return orphanedAcceptances(db).map(({ orphanOf, who, at, data }) => ({
    label: orphanOf ? labelOf(orphanOf) : '',
    id: orphanOf?.id ?? null,
    title: wordsFor(data.rule).title,
    accepted: { who, at, reason: data.reason ?? '' },
  }));
}
