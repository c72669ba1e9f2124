import { findings, type FindingKey, type StoredFinding } from '../../../db/findings.ts';
import type { Acceptance } from '../../../db/notes.ts';
import type { SqlStore } from '../../../db/store.ts';
import { applyFix } from '../../../railml/checks/fix.ts';
import { labelOf } from '../../../railml/model.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { assetByKey } from '../views/find.ts';
import type { Edited } from './fields.ts';

function current(store: SqlStore, { node, rule, mark }: FindingKey): StoredFinding {
  const finding = findings(store.db, { node, rule }).find((each) => each.mark === mark);
  if (!finding) throw new Refusal('That problem is gone.');
  return finding;
}

export function fix(store: SqlStore, key: FindingKey): Edited {
  const [finding, asset] = [current(store, key), assetByKey(store, key.node)];
  if (!finding.fix) throw new Refusal('That problem has no single fix.');
  return {
    label: `${finding.fix.label} (${labelOf(asset)})`,
    subject: asset.key,
    notices: applyFix(store, asset, finding.fix),
  };
}

/** A reason of null takes the acceptance back. */
export function accept(store: SqlStore, key: FindingKey, reason: string | null): Edited {
  const { node, rule, mark, measure, severity } = current(store, key);
  if (severity !== 'warning') throw new Refusal('Only a warning can be accepted.');
  if (reason?.trim() === '') throw new Refusal('Give the reason. The office will read it in the report.', 'reason');
  store.addNote({
    node,
    type: 'acceptance',
    data: { rule, mark, measure, reason: reason?.trim() ?? null } satisfies Acceptance,
  });
  const subject = store.asset(node) ?? store.node(node);
  return {
    label: `${reason === null ? 'Reopen' : 'Accept'} a warning on ${subject ? labelOf(subject) : 'the file'}`,
    subject: node,
    notices: [],
  };
}
