import { restartChecks } from '../../../db/checks.ts';
import { carryFormer } from '../../../db/former.ts';
import { currentState } from '../../../db/history/states.ts';
import type { Brought } from '../../../db/history/steps.ts';
import { addExports, exportsOf, readHistory } from '../../../db/history/stored.ts';
import { clearJournal } from '../../../db/journal.ts';
import { nameOfGone } from '../../../db/lookup.ts';
import { readMeta, requireMeta, workspaceSettings, writeMeta } from '../../../db/meta.ts';
import type { Acceptance, Note } from '../../../db/notes.ts';
import { copyPhotos } from '../../../db/records.ts';
import { assetOfNode } from '../../../railml/assets/signals.ts';
import { isAssetTag } from '../../../railml/document/outline.ts';
import { concluded } from '../../../railml/history/conclude.ts';
import { currentOf } from '../../../railml/history/lineage.ts';
import { versionsIn } from '../../../railml/history/record.ts';
import type { History, Signature } from '../../../railml/history/types.ts';
import { applyOutcomes } from '../../../railml/merge/apply.ts';
import { EXISTS, otherSide } from '../../../railml/merge/state.ts';
import { findNode } from '../../../railml/model.ts';
import type { SiteRecord } from '../../../railml/site/record.ts';
import type { Comparison } from './comparison.ts';
import type { Plan } from './plan.ts';
import type { Sides } from './sides.ts';

// Carries a plan out: the older side's work goes into the workspace that has the newer source.

export interface Carried extends Brought {
  notes: Note[];
  notices: string[];
}

function carriedNote({ old, next, isOneSource }: Sides, plan: Plan, note: Note, node: number | undefined): Note {
  const { mark } = note.data as Partial<Acceptance>;
  const data = mark ? { ...(note.data as Acceptance), mark: mark.split(' ').map(plan.idFor).join(' ') } : note.data;
  if (note.type === 'site') copyPhotos(old.db, next.db, (note.data as SiteRecord).photos);
  if (node !== undefined && (next.span(node) ?? next.node(node))) return { ...note, data, node };
  const key = note.node ?? -1;
  const removedBy = !isOneSource && old.node(key) && old.span(key) ? 'office' : 'field';
  return { ...note, data, node: null, orphanOf: note.orphanOf ?? { ...nameOfGone(old.db, key), removedBy } };
}

/** Writes the records, and returns the histories and notes that go with them. */
export function carryOut(sides: Sides, comparison: Comparison, plan: Plan, signature: Signature): Carried {
  const { old, next, home, joined } = sides;
  const { keys, notices } = applyOutcomes(next, old, plan.outcomes, home);
  const histories = new Map<number, History>();
  const partners = new Map<number | undefined, number | undefined>();
  for (const outcome of plan.outcomes) {
    const { pair } = outcome;
    let key = keys.get(pair) ?? pair.keys[home];
    const state = key !== undefined && next.node(key) ? currentState(next, key) : null;
    const history = concluded(
      outcome,
      pair.history,
      { state, source: pair.next?.base ?? {}, home },
      signature,
      joined.lineage,
    );
    // A record that no longer exists is remembered for as long as a crew's work on it may come back.
    if (key === undefined && versionsIn(history).length > 0)
      key = next.reserve(next.children(null)[0]?.key ?? 0, pair.tag);
    partners.set(pair.keys[otherSide(home)], key);
    const isWorthKeeping =
      Object.keys(history.fields).length > 0 || plan.notes.some(({ node }) => node === pair.keys[otherSide(home)]);
    if (key !== undefined && isWorthKeeping) histories.set(key, history);
  }

  const keyFor = (key: number): number | undefined => {
    if (partners.has(key)) return partners.get(key);
    if (sides.isOneSource) return key;
    const node = old.node(key);
    return (
      comparison.unchangedPartner(key) ?? (node?.id ? findNode(next, plan.idFor(node.id), node.tag)?.key : undefined)
    );
  };
  // What is no asset stays under the name of who changed it.
  for (const { key, tag } of old.patched()) {
    const history = isAssetTag(tag, old.dialect.version) ? undefined : readHistory(old.db, key);
    const partner = history && keyFor(key);
    if (partner !== undefined && history && !readHistory(next.db, partner)) histories.set(partner, history);
  }
  addExports(next.db, exportsOf(old.db));
  const notes = plan.notes.map((note) =>
    carriedNote(sides, plan, note, note.node === null ? undefined : keyFor(note.node)),
  );
  return { histories, lineage: joined.lineage, notes, notices };
}

/** Makes the other side's workspace ours, for when its source is the newer: what is only about this laptop goes across. */
export function adopt({ old, next, joined }: Sides, plan: Plan): void {
  clearJournal(next.db);
  next.db.exec('DELETE FROM exported');
  if (workspaceSettings(old.db).lineSpeed !== workspaceSettings(next.db).lineSpeed) restartChecks(next.db);
  writeMeta(next.db, 'settings', readMeta(old.db, 'settings') ?? {});
  writeMeta(next.db, 'revision', requireMeta(old.db, 'revision'));
  writeMeta(next.db, 'later', null);

  // A table from before must not undo what has come in.
  const changed = plan.outcomes.filter(({ pair, from }) => pair.mine[EXISTS] && [...from.values()].includes('theirs'));
  const rows = changed.flatMap(({ pair }) => assetOfNode(old, pair.keys.mine ?? -1) ?? []);
  carryFormer(old.db, next.db, rows, { ...plan, revision: currentOf(joined.lineage).id });
}
