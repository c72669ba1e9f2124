import { readMeta, requireMeta, workspaceSettings, writeMeta } from '../../db/file/meta.ts';
import { carryExportedRows } from '../../db/history/exported-rows.ts';
import { clearJournal } from '../../db/history/journal.ts';
import { carryReplacedIds } from '../../db/history/replaced-ids.ts';
import { currentState, reserveRemoved } from '../../db/history/states.ts';
import type { Brought } from '../../db/history/steps.ts';
import { addExports, exportsOf, readHistory } from '../../db/history/stored.ts';
import { restartChecks } from '../../db/index/checks.ts';
import { carryOverDay } from '../../db/site/carry-over.ts';
import { nameOfGone, type Acceptance, type Note } from '../../db/site/notes.ts';
import { copyPhotos } from '../../db/site/records.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { isAssetTag, ownerIdIn } from '../../railml/catalogue/elements.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { concluded } from '../../railml/history/conclude.ts';
import type { History, Signature } from '../../railml/history/types.ts';
import { versionsIn } from '../../railml/history/versions.ts';
import { applyOutcomes, type Applied } from '../../railml/merge/apply.ts';
import { restoreReferences } from '../../railml/merge/references.ts';
import { EXISTS, otherSide } from '../../railml/merge/state.ts';
import { findNode, labelOf } from '../../railml/nodes.ts';
import type { SiteRecord } from '../../railml/site/record.ts';
import type { Comparison } from './comparison.ts';
import type { Plan } from './plan.ts';
import type { Sides } from './sides.ts';

// Carries a plan out: the older side's work goes into the workspace that has the newer source.

export interface Carried extends Brought {
  notes: Note[];
  notices: string[];
  /** The key here of a node of the older side. */
  keyFor(key: number): number | undefined;
}

/** An outcome with the entity's key here, if it has one, and its history from now on. */
interface Concluded {
  outcome: Plan['outcomes'][number];
  key: number | undefined;
  history: History;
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

/** A removed entity is remembered for as long as a crew's work on it may come back. An asset's halves go together. */
function worthRemembering(all: Concluded[]): (each: Concluded) => boolean {
  const assetIdOf = ({ outcome, history }: Concluded): Value =>
    ownerIdIn(outcome.pair.tag, history.last) ?? history.last?.['id'] ?? null;
  const hasWork = ({ history }: Concluded): boolean => versionsIn(history).length > 0;
  const worked = new Set(all.filter(hasWork).map(assetIdOf));
  return (each) => hasWork(each) || (assetIdOf(each) !== null && worked.has(assetIdOf(each)));
}

/** The older side's entities that have been written although the newer source lacks them, and what there is to say of them. */
function noticesOnKept({ old, next, home }: Sides, plan: Plan, keys: Applied['keys']): string[] {
  const kept = [...keys].flatMap(([pair, key]) => {
    const node = next.span(key) || pair[home][EXISTS] ? undefined : old.node(pair.keys[otherSide(home)] ?? -1);
    return node ? { node, id: next.node(key)?.id, isAlone: !pair.keys[home] } : [];
  });
  const renamed = kept.filter(({ node, id, isAlone }) => isAlone && node.id !== id && plan.idFor(node.id ?? '') === id);
  return [
    ...renamed.map(({ node, id }) => `The id "${node.id}" is now another asset’s, so ${labelOf(node)} has "${id}".`),
    ...restoreReferences(
      next,
      old,
      kept.map(({ node }) => node),
      plan.idFor,
    ),
  ];
}

/** Writes the entities, and returns the histories and notes that go with them. */
export function carryOut(sides: Sides, comparison: Comparison, plan: Plan, signature: Signature): Carried {
  const { old, next, home, joined } = sides;
  const { keys, notices } = applyOutcomes(next, old, plan.outcomes, home);
  notices.push(...noticesOnKept(sides, plan, keys));
  const all = plan.outcomes.map((outcome): Concluded => {
    const { pair } = outcome;
    const key = keys.get(pair) ?? pair.keys[home];
    const state = key !== undefined && next.node(key) ? currentState(next, key) : null;
    const result = { state, source: pair.next?.base ?? {}, home };
    return { outcome, key, history: concluded(outcome, pair.history, result, signature, joined.lineage) };
  });

  const histories = new Map<number, History>();
  const partners = new Map<number | undefined, number | undefined>();
  const [isRemembered, noted] = [worthRemembering(all), new Set(plan.notes.map(({ node }) => node))];
  for (const each of all) {
    const {
      tag,
      keys: { [otherSide(home)]: earlier },
    } = each.outcome.pair;
    const key = each.key ?? (isRemembered(each) ? reserveRemoved(next, tag) : undefined);
    partners.set(earlier, key);
    const isEventful = Object.keys(each.history.fields).length > 0 || noted.has(earlier ?? -1);
    if (key !== undefined && isEventful) histories.set(key, each.history);
  }

  const keyFor = (key: number): number | undefined => {
    if (partners.has(key)) return partners.get(key);
    if (sides.isOneSource) return old.span(key)?.key;
    const node = old.node(key);
    const namesake = node?.id ? findNode(next, plan.idFor(node.id), node.tag) : undefined;
    return comparison.unchangedPartner(key) ?? namesake?.key;
  };
  // What is no asset stays under the name of who changed it.
  for (const { key, tag } of old.patched()) {
    const history = isAssetTag(tag, old.dialect.version) ? undefined : readHistory(old.db, key);
    const partner = history && keyFor(key);
    if (partner !== undefined && history && !readHistory(next.db, partner)) histories.set(partner, history);
  }
  addExports(next.db, exportsOf(old.db));
  carryReplacedIds(old.db, next.db, plan, joined.lineage);
  const notes = plan.notes.map((note) => carriedNote(sides, plan, note, keyFor(note.node ?? -1)));
  return { histories, lineage: joined.lineage, notes, notices, keyFor };
}

/** Makes the other side's workspace ours, for when its source is the newer: what is only about this laptop goes across. */
export function adopt({ old, next }: Sides, plan: Plan, { keyFor }: Carried): void {
  clearJournal(next.db);
  carryOverDay(old.db, next.db, (key) => next.node(keyFor(key) ?? -1)?.key);
  next.db.exec('DELETE FROM exported');
  if (workspaceSettings(old.db).lineSpeed !== workspaceSettings(next.db).lineSpeed) restartChecks(next.db);
  writeMeta(next.db, 'settings', readMeta(old.db, 'settings') ?? {});
  writeMeta(next.db, 'revision', requireMeta(old.db, 'revision'));
  writeMeta(next.db, 'later', null);

  // A table from before must not undo what has come in.
  const changed = plan.outcomes.filter(({ pair, from }) => pair.mine[EXISTS] && [...from.values()].includes('theirs'));
  const rows = changed.flatMap(({ pair }) => assetOfNode(old, pair.keys.mine ?? -1) ?? []);
  carryExportedRows(old.db, next.db, rows, plan);
}
