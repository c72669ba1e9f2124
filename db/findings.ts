import type { Fix, Severity } from '../railml/checks/finding.ts';
import type { Connection, Parameter } from './connection.ts';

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
  fix: Fix | null;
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
  search?: string;
}

export interface RuleCount {
  rule: string;
  severity: Severity;
  count: number;
  fresh: number;
}

/** The latest decision on a warning holds, for as long as the number that was judged stays the same. */
const ACCEPTANCE = `(
  SELECT CASE WHEN n.data ->> 'reason' IS NOT NULL AND n.data ->> 'measure' IS f.measure
    THEN json_object('reason', n.data ->> 'reason', 'who', n.who, 'at', n.at) END
  FROM live_note n
  WHERE f.severity = 'warning' AND n.node = f.node AND n.type = 'acceptance' AND n.data ->> 'rule' = f.rule AND n.data ->> 'mark' = f.mark
  ORDER BY n.at DESC, n.seq DESC LIMIT 1
)`;

/** While the whole file is being checked, nothing is known to be new, unless the baseline was just taken. */
const IS_NEW = `((
  SELECT value = 'null' OR (SELECT value FROM meta WHERE key = 'baselineAt') = (SELECT value FROM meta WHERE key = 'revision')
  FROM meta WHERE key = 'checkedUpTo'
) IS TRUE AND NOT EXISTS (
  SELECT 1 FROM baseline b WHERE b.node = f.node AND b.rule = f.rule AND b.mark = f.mark AND (b.severity = f.severity OR b.severity = 'error')
))`;

const RANK = "instr('error warning info', f.severity)";

/** For table filters: the nodes with an error, or a warning that is not accepted. */
export const NODES_WITH_PROBLEMS = `SELECT f.node FROM finding f WHERE f.severity <> 'info' AND ${ACCEPTANCE} IS NULL`;

function where({ severities, origin = 'any', accepted, rule, node, search }: FindingFilter): [string, ...Parameter[]] {
  const parts: [string, ...Parameter[]][] = [['1']];
  if (severities) parts.push(['f.severity IN (SELECT value FROM json_each(?))', JSON.stringify(severities)]);
  if (origin !== 'any') parts.push([`${origin === 'new' ? '' : 'NOT'} ${IS_NEW}`]);
  if (accepted !== undefined) parts.push([`${ACCEPTANCE} IS ${accepted ? 'NOT' : ''} NULL`]);
  if (rule !== undefined) parts.push(['f.rule = ?', rule]);
  if (node !== undefined) parts.push(['f.node = ?', node]);
  if (search)
    parts.push([
      "instr(folded(f.message || (SELECT coalesce(name, '') || ' ' || coalesce(id, '') FROM node WHERE key = f.node)), folded(?))",
      search,
    ]);
  return [parts.map(([text]) => text).join(' AND '), ...parts.flatMap(([, ...parameters]) => parameters)];
}

export function findings(db: Connection, filter: FindingFilter, limit = -1): StoredFinding[] {
  const [condition, ...parameters] = where(filter);
  type Row = Omit<StoredFinding, 'fix' | 'isNew' | 'accepted'> & {
    fix: string | null;
    isNew: number;
    accepted: string | null;
  };
  return db
    .rows<Row>(
      `SELECT f.*, ${IS_NEW} AS isNew, ${ACCEPTANCE} AS accepted FROM finding f WHERE ${condition}
       ORDER BY ${RANK}, isNew DESC, f.node, f.rule, f.mark LIMIT ?`,
      ...parameters,
      limit,
    )
    .map((row) => ({
      ...row,
      isNew: row.isNew === 1,
      fix: JSON.parse(row.fix ?? 'null') as StoredFinding['fix'],
      accepted: JSON.parse(row.accepted ?? 'null') as StoredFinding['accepted'],
    }));
}

export function countByRule(db: Connection, filter: FindingFilter): RuleCount[] {
  const [condition, ...parameters] = where(filter);
  return db.rows<RuleCount>(
    `SELECT f.rule, f.severity, count(*) AS count, sum(${IS_NEW}) AS fresh FROM finding f WHERE ${condition}
     GROUP BY f.rule, f.severity ORDER BY ${RANK}, fresh > 0 DESC, f.rule`,
    ...parameters,
  );
}

/** The gravest open problem of a node. */
export function worstOn(db: Connection, node: number): Exclude<Severity, 'info'> | null {
  return (
    db.value<'error' | 'warning' | null>(
      `SELECT min(f.severity) FROM finding f WHERE f.node = ? AND f.severity <> 'info' AND ${ACCEPTANCE} IS NULL`,
      node,
    ) ?? null
  );
}

export function worstByNode(db: Connection): Map<number, Exclude<Severity, 'info'>> {
  return new Map(
    db.tuples<[number, 'error' | 'warning']>(
      `SELECT f.node, min(f.severity) FROM finding f WHERE f.severity <> 'info' AND ${ACCEPTANCE} IS NULL GROUP BY f.node`,
    ),
  );
}
