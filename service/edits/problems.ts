import { findings, type FindingKey, type StoredFinding } from '../../db/queries/findings.ts';
import type { Acceptance } from '../../db/site/notes.ts';
import type { SqlStore } from '../../db/store.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { applyFix } from '../../railml/checks/fix.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { assetByKey } from '../views/find.ts';
import type { Edited } from './fields.ts';

function current(store: SqlStore, { node, rule, mark }: FindingKey): StoredFinding {
  const finding = findings(store.db, { node, rule }).find((each) => each.mark === mark);
  if (!finding) throw new Refusal('That problem is gone.');
  return finding;
}

/** `choice` says which of the finding's fixes is meant. */
export function fix(store: SqlStore, key: FindingKey & { choice?: 'fix' | 'otherFix' }): Edited {
  const [chosen, asset] = [current(store, key)[key.choice ?? 'fix'], assetByKey(store, key.node)];
  if (!chosen) throw new Refusal('That problem has no such fix.');
  return { label: `${chosen.label} (${labelOf(asset)})`, subject: asset.key, notices: applyFix(store, asset, chosen) };
}

/** A reason of null takes the acceptance back. With `wholeCause`, it goes for every warning that has this one's cause. */
export function accept(store: SqlStore, key: FindingKey & { wholeCause?: boolean }, reason: string | null): Edited {
  const finding = current(store, key);
  if (finding.severity !== 'warning') throw new Refusal('Only a warning can be accepted.');
  if (reason?.trim() === '') throw new Refusal('Give the reason. The office will read it in the report.', 'reason');
  const { rule, cause } = finding;
  const all =
    key.wholeCause && cause !== null
      ? findings(store.db, { rule, cause, severities: ['warning'], accepted: reason === null })
      : [finding];
  for (const { node, mark, measure } of all)
    store.addNote({
      node,
      type: 'acceptance',
      data: { rule, mark, measure, reason: reason?.trim() ?? null } satisfies Acceptance,
    });
  const subject = store.asset(finding.node) ?? store.node(finding.node);
  const on = all.length > 1 ? counted(all.length, 'asset') : subject ? labelOf(subject) : 'the file';
  return { label: `${reason === null ? 'Reopen' : 'Accept'} a warning on ${on}`, subject: finding.node, notices: [] };
}
