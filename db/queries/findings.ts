import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import type { Fix, Severity } from '../../railml/checks/finding.ts';
import { TELEGRAM_RULE } from '../../railml/checks/rules/telegrams.ts';
import type { Connection, Parameter } from '../file/connection.ts';

/** What singles out a finding. */
export interface FindingKey {
  node: number;
  rule: string;
  mark: string;
}

export interface StoredFinding extends FindingKey {
  severity: Severity;
  field: string | null;
  message: string;
  measure: number | null;
  cause: string | null;
  fix: Fix | null;
  otherFix: Fix | null;
  /** False if the imported file has it too. */
  isNew: boolean;
  accepted: { reason: string; who: string; at: string } | null;
}

export interface FindingFilter {
  severities?: Severity[];
  origin?: 'any' | 'new' | 'imported';
  accepted?: boolean;
  rule?: string;
  node?: number;
  cause?: string;
  search?: string;
}

export interface RuleCount {
  rule: string;
  severity: Severity;
  /** Findings, of which `fresh` are new. */
  count: number;
  fresh: number;
  /** Problems: the findings with one cause count once. */
  problems: number;
}

/** A cause with its first finding, or a finding that has none. */
export interface Entry extends StoredFinding {
  /** How many findings it stands for, and on how many nodes. */
  count: number;
  nodes: number;
}

/** Our own findings, and those of the office's schema, which know by themselves whether they are new. */
const FINDINGS = '(SELECT *, NULL AS is_new FROM finding UNION ALL SELECT * FROM schema_finding)';

/** The latest decision on a warning holds, for as long as the number that was judged stays the same. */
const ACCEPTANCE = `(
  SELECT CASE WHEN n.data ->> 'reason' IS NOT NULL AND n.data ->> 'measure' IS f.measure
    THEN json_object('reason', n.data ->> 'reason', 'who', n.who, 'at', n.at) END
  FROM live_note n
  WHERE f.severity = 'warning' AND n.node = f.node AND n.type = 'acceptance' AND n.data ->> 'rule' = f.rule AND n.data ->> 'mark' = f.mark
  ORDER BY n.at DESC, n.seq DESC LIMIT 1
)`;

/** While the whole file is being checked, nothing is known to be new, unless the baseline was just taken. */
const IS_NEW = `coalesce(f.is_new, (
  SELECT value = 'null' OR (SELECT value FROM meta WHERE key = 'baselineAt') = (SELECT value FROM meta WHERE key = 'revision')
  FROM meta WHERE key = 'checkedUpTo'
) IS TRUE AND NOT EXISTS (
  SELECT 1 FROM baseline b WHERE b.node = f.node AND b.rule = f.rule AND b.mark = f.mark AND (b.severity = f.severity OR b.severity = 'error')
))`;

export const IS_OF_TELEGRAM = `rule GLOB '${TELEGRAM_RULE}*'`;

const COLUMNS = 'f.node, f.rule, f.mark, f.severity, f.field, f.message, f.measure, f.fixes, f.cause';
const RANK = "instr('error warning info', f.severity)";

const IS_OPEN = `f.severity <> 'info' AND ${ACCEPTANCE} IS NULL`;
const ENTRY = "coalesce(f.cause, f.node || ' ' || f.mark)";

/** A cause that more nodes share than this is the file's problem, and not each of theirs. */
const MOST_OWN = 4;
const IS_WIDESPREAD = `(f.cause NOTNULL AND (
  SELECT count(*) FROM (
    SELECT DISTINCT o.node FROM finding o WHERE o.rule = f.rule AND o.cause = f.cause
    UNION ALL SELECT DISTINCT o.node FROM schema_finding o WHERE f.rule = 'schema' AND o.cause = f.cause
    LIMIT ${MOST_OWN + 1}
  )
) > ${MOST_OWN})`;

/** For table filters: the nodes with an error, or a warning that is not accepted. */
export const NODES_WITH_PROBLEMS = `SELECT f.node FROM ${FINDINGS} f WHERE ${IS_OPEN}`;

function where({
  severities,
  origin = 'any',
  accepted,
  rule,
  node,
  cause,
  search,
}: FindingFilter): [string, ...Parameter[]] {
  const parts: [string, ...Parameter[]][] = [['1']];
  if (severities) parts.push(['f.severity IN (SELECT value FROM json_each(?))', JSON.stringify(severities)]);
  if (origin === 'new') parts.push([IS_NEW]);
  if (origin === 'imported') parts.push([`NOT ${IS_NEW} AND NOT f.${IS_OF_TELEGRAM}`]);
  if (accepted !== undefined) parts.push([`${ACCEPTANCE} IS ${accepted ? 'NOT' : ''} NULL`]);
  if (rule !== undefined) parts.push(['f.rule = ?', rule]);
  if (node !== undefined) parts.push(['f.node = ?', node]);
  if (cause !== undefined) parts.push(['f.cause = ?', cause]);
  if (search)
    parts.push([
      "instr(folded(f.message || coalesce(f.cause, '') || (SELECT coalesce(name, '') || ' ' || coalesce(id, '') FROM node WHERE key = f.node)), folded(?))",
      search,
    ]);
  return [parts.map(([text]) => text).join(' AND '), ...parts.flatMap(([, ...parameters]) => parameters)];
}

type Row = Omit<StoredFinding, 'fix' | 'otherFix' | 'isNew' | 'accepted'> & {
  fixes: string | null;
  isNew: number;
  accepted: string | null;
};

function parsed<R extends Row>({
  fixes,
  isNew,
  accepted,
  ...row
}: R): Omit<R, 'fixes' | 'isNew' | 'accepted'> & Pick<StoredFinding, 'fix' | 'otherFix' | 'isNew' | 'accepted'> {
  const [fix = null, otherFix = null] = JSON.parse(fixes ?? '[]') as (Fix | null)[];
  return {
    ...row,
    fix,
    otherFix,
    isNew: isNew === 1,
    accepted: JSON.parse(accepted ?? 'null') as StoredFinding['accepted'],
  };
}

export function findings(db: Connection, filter: FindingFilter, limit = -1): StoredFinding[] {
  const [condition, ...parameters] = where(filter);
  return db
    .rows<Row>(
      `SELECT ${COLUMNS}, ${IS_NEW} AS isNew, ${ACCEPTANCE} AS accepted FROM ${FINDINGS} f WHERE ${condition}
       ORDER BY ${RANK}, isNew DESC, f.node, f.rule, f.mark LIMIT ?`,
      ...parameters,
      limit,
    )
    .map(parsed);
}

/** One entry for each problem. What is new comes first, then what affects most. */
export function entries(db: Connection, filter: FindingFilter, limit = -1): Entry[] {
  const [condition, ...parameters] = where(filter);
  // With one max() in the query, SQLite takes the other columns from the row that has it.
  return db
    .rows<Row & Pick<Entry, 'count' | 'nodes'>>(
      `SELECT ${COLUMNS}, max(${IS_NEW}) AS isNew, ${ACCEPTANCE} AS accepted, count(*) AS count, count(DISTINCT f.node) AS nodes
       FROM ${FINDINGS} f WHERE ${condition} GROUP BY f.rule, f.severity, ${ENTRY}
       ORDER BY ${RANK}, isNew DESC, count DESC, f.node, f.rule, f.mark LIMIT ?`,
      ...parameters,
      limit,
    )
    .map(parsed);
}

export function hasAtMostFindings(db: Connection, count: number): boolean {
  return db.value('SELECT 1 FROM finding LIMIT 1 OFFSET ?', count) === undefined;
}

export function countByRule(db: Connection, filter: FindingFilter): RuleCount[] {
  const [condition, ...parameters] = where(filter);
  return db.rows<RuleCount>(
    `SELECT f.rule, f.severity, count(*) AS count, sum(${IS_NEW}) AS fresh, count(DISTINCT ${ENTRY}) AS problems
     FROM ${FINDINGS} f WHERE ${condition} GROUP BY f.rule, f.severity ORDER BY ${RANK}, fresh > 0 DESC, f.rule`,
    ...parameters,
  );
}

/** The gravest open problem that is a node's own. */
export function worstOn(db: Connection, node: number): Exclude<Severity, 'info'> | null {
  const sql = `SELECT min(f.severity) FROM ${FINDINGS} f WHERE f.node = ? AND ${IS_OPEN} AND NOT ${IS_WIDESPREAD}`;
  return db.value<'error' | 'warning' | null>(sql, node) ?? null;
}

export function worstByNode(db: Connection): Map<number, Exclude<Severity, 'info'>> {
  const sql = `SELECT f.node, min(f.severity) FROM ${FINDINGS} f WHERE ${IS_OPEN} AND NOT ${IS_WIDESPREAD} GROUP BY f.node`;
  return new Map(db.tuples<[number, 'error' | 'warning']>(sql));
}

export interface SharedProblem {
  rule: string;
  severity: Severity;
  cause: string;
  assets: number;
}

/** The open problems that so many share that rows and symbols are not marked with them, among assets of these kinds. */
export function widespreadProblems(db: Connection, kinds: readonly Kind[]): SharedProblem[] {
  return db.rows<SharedProblem>(
    `SELECT f.rule, f.severity, f.cause, count(DISTINCT f.node) AS assets FROM ${FINDINGS} f CROSS JOIN asset a ON a.key = f.node
     WHERE f.cause NOTNULL AND a.kind IN (SELECT value FROM json_each(?)) AND ${IS_OPEN} AND ${IS_WIDESPREAD}
     GROUP BY f.rule, f.severity, f.cause ORDER BY ${RANK}, assets DESC, f.cause`,
    JSON.stringify(kinds),
  );
}
