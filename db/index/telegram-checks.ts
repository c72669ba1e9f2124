import type { Context } from '../../railml/checks/context.ts';
import type { Reach } from '../../railml/checks/run.ts';
import { telegramsBearingOn, withTheirGroups } from '../../railml/telegram/compare/reach.ts';
import type { Connection } from '../file/connection.ts';
import { IS_OF_TELEGRAM } from '../queries/findings.ts';

// A telegram speaks of groups that lie kilometres away, so its findings follow more than the edits around it.

function nodesWithFindings(db: Connection): number[] {
  return db.values<number>(`SELECT DISTINCT node FROM finding WHERE ${IS_OF_TELEGRAM}`);
}

/** A link that leads to no group is judged by whichever groups lie around its end. It always has a finding. */
function nodesWithLooseLinks(db: Connection): number[] {
  return db.values<number>("SELECT DISTINCT node FROM finding WHERE rule = 'telegram-linking' AND mark GLOB 'NID_*'");
}

export function allTelegramNodes(db: Connection, { telegrams }: Context): number[] {
  return withTheirGroups(telegrams, [...telegrams.holdings.nodes, ...nodesWithFindings(db)]);
}

/** The nodes whose findings on telegrams can differ after some writes. */
export function telegramScope(db: Connection, context: Context, reach: Reach): number[] {
  const { telegrams, model } = context;
  if (telegrams.holdings.all.length === 0) return [];
  // A track, a net element or a buffer stop can be on the way of any link.
  const isTrack = (key: number): boolean =>
    Boolean(model.node(key)?.details.geometry) || model.node(key)?.tag === 'track';
  if ([...reach.nodes].some(isTrack) || reach.rows.some(({ kind }) => kind === 'buffer-stops'))
    return allTelegramNodes(db, context);
  const near = telegramsBearingOn(telegrams, reach.rows);
  return near.length > 0 ? withTheirGroups(telegrams, [...near, ...nodesWithLooseLinks(db)]) : [];
}

/** A finding that comes with a telegram is none that the edits have made, so it joins the baseline. */
export function afterNewTelegrams(db: Connection, check: () => void): void {
  const own = `SELECT node, rule, mark, severity FROM finding WHERE ${IS_OF_TELEGRAM}`;
  const before = new Set(db.tuples(own).map(String));
  check();
  for (const finding of db.tuples<[number, string, string, string]>(own))
    if (!before.has(String(finding))) db.run('INSERT OR REPLACE INTO baseline VALUES (?, ?, ?, ?)', ...finding);
}
