import type { Context } from '../../railml/checks/context.ts';
import type { Reach } from '../../railml/checks/run.ts';
import { telegramsBearingOn, withTheirGroups } from '../../railml/telegram/compare/reach.ts';
import type { Connection } from '../file/connection.ts';
import { IS_OF_TELEGRAM } from '../queries/findings.ts';

// A telegram speaks of groups that lie kilometres away, so its findings follow more than the edits around it.

function nodesWithFindings(db: Connection): number[] {
  return db.values<number>(`SELECT DISTINCT node FROM finding WHERE ${IS_OF_TELEGRAM}`);
}

export function allTelegramNodes(db: Connection, { telegrams }: Context): number[] {
  return withTheirGroups(telegrams, [...telegrams.holdings.nodes, ...nodesWithFindings(db)]);
}

/** The nodes whose findings on telegrams can differ after some writes. */
export function telegramScope(db: Connection, context: Context, reach: Reach): number[] {
  const { telegrams, model } = context;
  if (telegrams.holdings.all.length === 0) return [];
  // A track or a net element can be on the way of any link.
  if ([...reach.nodes].some((key) => model.node(key)?.details.geometry || model.node(key)?.tag === 'track'))
    return allTelegramNodes(db, context);
  if (!reach.rows.some(({ kind }) => ['balises', 'balise-groups', 'buffer-stops'].includes(kind))) return [];
  return withTheirGroups(telegrams, [...telegramsBearingOn(telegrams, reach.rows), ...nodesWithFindings(db)]);
}

/** A finding that comes with a telegram is none that the edits have made, so it joins the baseline. */
export function afterNewTelegrams(db: Connection, check: () => void): void {
  const own = `SELECT node, rule, mark, severity FROM finding WHERE ${IS_OF_TELEGRAM}`;
  const before = new Set(db.tuples(own).map(String));
  check();
  for (const finding of db.tuples<[number, string, string, string]>(own))
    if (!before.has(String(finding))) db.run('INSERT OR REPLACE INTO baseline VALUES (?, ?, ?, ?)', ...finding);
}
