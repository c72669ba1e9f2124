import { withoutHalf } from '../../railml/catalogue/elements.ts';
import type { Values } from '../../railml/catalogue/field.ts';
import { LOCATION_IDS } from '../../railml/edits/entity.ts';
import { writeValues } from '../../railml/fields/write.ts';
import { joinHistories, type Account } from '../../railml/history/join.ts';
import { currentOf } from '../../railml/history/lineage.ts';
import type { History } from '../../railml/history/types.ts';
import { OFFICE, verdictOn } from '../../railml/history/verdict.ts';
import { mapVersions, NO_HISTORY, settled, unsentIn, withLeft } from '../../railml/history/versions.ts';
import type { Located } from '../../railml/merge/apply.ts';
import { contentOf, withNamesAsIn, type Entry } from '../../railml/merge/entry.ts';
import { inNewIds, restated, type Restated } from '../../railml/merge/restate.ts';
import { EXISTS, otherSide, REST, type Side, type Verdict } from '../../railml/merge/state.ts';
import { ownValues } from '../../railml/nodes.ts';
import type { Pairing } from './comparison.ts';
import { lostTargets, newReferrer, takenForAnother } from './objections.ts';
import type { Sides } from './sides.ts';

/** A pair with all that either side knows of its past. */
export interface Joined extends Located {
  history: History;
  /** The entity as the older side has it, and as the newer does. */
  old: Entry | undefined;
  next: Entry | undefined;
}

function bySide<T>(home: Side, atHome: T, away: T): Record<Side, T> {
  return home === 'mine' ? { mine: atHome, theirs: away } : { mine: away, theirs: atHome };
}

/** What a colleague holds leaves their workspace with this merge. Their journal stays behind, and ours if the source changes. */
function accountOf(sides: Sides, side: Side, state: Values, known: History = NO_HISTORY): Account {
  const lineage = sides.lineages[side];
  const keepsJournal = side === 'mine' && sides.home === 'mine';
  const history = keepsJournal ? known : mapVersions(known, (version) => ({ ...version, step: undefined }));
  const sent = side === 'theirs' ? unsentIn(history, lineage) : [];
  return { state, lineage, history: withLeft(history, sent, currentOf(sides.joined.lineage).id) };
}

/** Whether a field is an id that came with the entity's addition, so that it does not matter whose is kept. */
function isMadeUp(key: string, { fields }: History): boolean {
  const { office = [], versions = [] } = fields[key] ?? {};
  const isUnedited = office[0]?.[1] === null && versions.every(({ cause, before }) => cause ?? before === null);
  return key in LOCATION_IDS || (withoutHalf(key) === 'id' && isUnedited);
}

/** Whether the office has changed something in an entity that is none of its fields. */
function differsInRest({ old, next }: Sides, before: Entry, after: Entry): boolean {
  const [was, is] = [old.sourceXml(before.key), next.sourceXml(after.key)];
  if (was === null || is === null) return false;
  const inOurWords = (xml: string, model: typeof old, key: number): string =>
    contentOf(model, writeValues(xml, ownValues(next.node(after.key)), model.dialect, model.lead(key)));
  return inOurWords(was, old, before.key) !== inOurWords(is, next, after.key);
}

/** The older side's entity in the newer side's terms. Empty if it has none. */
function awayEntity(sides: Sides, old: Entry | undefined, next: Entry | undefined, pairing: Pairing): Restated {
  if (!old) return { base: {}, now: {}, history: NO_HISTORY };
  const revisions = { old: sides.old, next: sides.next, idFor: pairing.idFor, trackIds: pairing.trackIds };
  if (sides.isOneSource) return inNewIds(revisions, old, next);
  const lineage = sides.lineages[otherSide(sides.home)];
  const entity = restated(revisions, old, next, lineage);
  const signature = { who: '', at: currentOf(sides.joined.lineage).at, label: 'Restated for a newer file' };
  return { ...entity, history: settled(entity.history, entity.now, signature, lineage) };
}

/** The history's verdict, but for what the history does not know. */
function judged(sides: Sides, pair: Omit<Joined, 'judge'>, key: string): Verdict {
  const { home, joined, way } = sides;
  const away = otherSide(home);
  const { old, next, history, objections, double } = pair;
  if (key === REST) return { by: home, base: null };
  const verdict = verdictOn(key, history, joined.lineage, pair, way === 'update' ? 'mine' : 'both');

  const isObjected = objections?.[key] && old?.exists && verdict.by === away;
  if (isObjected || (key === EXISTS && double)) return { ...verdict, by: 'both' };
  if (key === EXISTS) {
    const isShared = old?.history.names.some((name) => next?.history.names.includes(name));
    return isShared && old?.exists && next?.exists ? { ...verdict, base: true } : verdict;
  }
  // What the office changed before it removed an asset is no reason to keep that.
  const isDropped = old && !old.isNew && next?.isNew && !next.exists;
  if (isDropped && verdict.who?.[away] === OFFICE) return { ...verdict, by: home };
  if (!isMadeUp(key, history)) return verdict;
  // The office's id stays. Between crews, both must come to the same one.
  const isHomes = next?.base[key] !== undefined || String(pair[home][key]) < String(pair[away][key]);
  const by = verdict.by !== 'both' ? verdict.by : isHomes ? home : away;
  return { ...verdict, by, isIncidental: true };
}

export function pairFor(sides: Sides, [old, next]: Pairing['partners'][number], pairing: Pairing): Joined {
  const { home, isOneSource } = sides;
  const entry = (old ?? next) as Entry;
  const { base, now, history: earlier } = awayEntity(sides, old, next, pairing);
  const atHome = next && (isOneSource ? next.now : withNamesAsIn(base, next.now));
  const history = joinHistories(
    accountOf(sides, home, atHome ?? {}, next?.history),
    accountOf(sides, otherSide(home), now, earlier),
    sides.joined,
  );

  const states = bySide<Values>(home, atHome ?? { ...base, [EXISTS]: null }, now);
  let objections: Record<string, string> = {};
  if (!isOneSource && old?.exists && (next || old.isNew)) objections = lostTargets(sides, entry.tag, base, now);
  if (!isOneSource && old && !old.exists && next?.exists && !next.isNew) {
    objections = newReferrer(sides, old, next);
    if (differsInRest(sides, old, next)) states[home] = { ...states[home], [REST]: true };
  }
  const pair = {
    name: old ? `old ${old.key}` : `new ${entry.key}`,
    tag: entry.tag,
    keys: bySide(home, next?.key, old?.key),
    commonId: old?.isNew && next?.isNew ? next.ids[0] : undefined,
    double: takenForAnother(entry, pairing.doubles.get(entry)),
    old,
    next,
    history,
    objections,
    ...states,
  };
  const verdicts: Record<string, Verdict> = {};
  return { ...pair, judge: (key) => (verdicts[key] ??= judged(sides, pair, key)) };
}
