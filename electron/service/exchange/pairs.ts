import type { Values } from '../../../railml/catalogue/field.ts';
import { LOCATION_IDS } from '../../../railml/edits/record.ts';
import { writeValues } from '../../../railml/fields/write.ts';
import { joinHistories, type Account } from '../../../railml/history/join.ts';
import { currentOf } from '../../../railml/history/lineage.ts';
import { mapVersions, settled, unsentIn, withLeft } from '../../../railml/history/record.ts';
import type { History } from '../../../railml/history/types.ts';
import { OFFICE, verdictOn } from '../../../railml/history/verdict.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import { contentOf, withNamesAsIn, type Entry } from '../../../railml/merge/entry.ts';
import { inNewIds, restated } from '../../../railml/merge/restate.ts';
import { EXISTS, otherSide, REST, type Side, type Verdict } from '../../../railml/merge/state.ts';
import { ownValues } from '../../../railml/model.ts';
import type { Pairing } from './comparison.ts';
import { lostTargets, newReferrer, takenForAnother } from './objections.ts';
import type { Sides } from './sides.ts';

/** A pair with all that either side knows of its past. */
export interface Joined extends Located {
  history: History;
  /** The record in the newer side, as that has it. */
  next: Entry | undefined;
}

const NO_HISTORY: History = { names: [], fields: {} };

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

/** Whether a field is an id that came with the record's addition, so that it does not matter whose is kept. */
function isMadeUp(key: string, { fields }: History): boolean {
  const { office = [], versions = [] } = fields[key] ?? {};
  const isUnedited = office[0]?.[1] === null && versions.every(({ cause, before }) => cause ?? before === null);
  return key in LOCATION_IDS || (/^(signalIL\.)?id$/.test(key) && isUnedited);
}

/** Whether the office has changed something in a record that is none of its fields. */
function differsInRest({ old, next }: Sides, before: Entry, after: Entry): boolean {
  const [was, is] = [old.sourceXml(before.key), next.sourceXml(after.key)];
  if (was === null || is === null) return false;
  const inOurWords = (xml: string, model: typeof old, key: number): string =>
    contentOf(model, writeValues(xml, ownValues(next.node(after.key)), model.dialect, model.lead(key)));
  return inOurWords(was, old, before.key) !== inOurWords(is, next, after.key);
}

export function pairFor(
  sides: Sides,
  [old, next]: [Entry | undefined, Entry | undefined],
  { idFor, doubles }: Pairing,
): Joined {
  const { home, isOneSource, joined, lineages } = sides;
  const away = otherSide(home);
  const entry = (old ?? next) as Entry;
  const { tag } = entry;
  const revisions = { old: sides.old, next: sides.next, idFor };
  const {
    base = {},
    now = {},
    history: earlier,
  } = old ? (isOneSource ? inNewIds : restated)(revisions, old, next, lineages[away]) : {};
  const atHome = next && (isOneSource ? next.now : withNamesAsIn(base, next.now));
  const signature = { who: '', at: currentOf(joined.lineage).at, label: 'Restated for a newer file' };
  const history = joinHistories(
    accountOf(sides, home, atHome ?? {}, next?.history),
    accountOf(sides, away, now, earlier && (isOneSource ? earlier : settled(earlier, now, signature, lineages[away]))),
    joined,
  );

  const states = bySide<Values>(home, atHome ?? { ...base, [EXISTS]: null }, now);
  let objections: Record<string, string> = {};
  if (!isOneSource && old && now[EXISTS] && (next || old.isNew)) objections = lostTargets(sides, tag, base, now);
  if (!isOneSource && old && !now[EXISTS] && next?.now[EXISTS] && !next.isNew) {
    objections = newReferrer(sides, old, next);
    if (differsInRest(sides, old, next)) states[home] = { ...states[home], [REST]: true };
  }
  const double = takenForAnother(entry, doubles.get(entry));
  const isDropped = next?.isNew && !next.now[EXISTS] && old && !old.isNew;
  const isShared = old?.history.names.some((name) => next?.history.names.includes(name));

  const judge = (key: string): Verdict => {
    if (key === REST) return { by: home, base: null };
    const verdict = verdictOn(key, history, joined.lineage, states, sides.way === 'update' ? 'mine' : 'both');
    if (key === EXISTS && isShared && now[EXISTS] && atHome?.[EXISTS]) return { ...verdict, base: true };
    // What the office changed before it removed an asset is no reason to keep that.
    if (key !== EXISTS && isDropped && verdict.who?.[away] === OFFICE) return { ...verdict, by: home };
    const isObjected = objections[key] && now[EXISTS] && verdict.by === away;
    if (isObjected || (key === EXISTS && double)) return { ...verdict, by: 'both' };
    if (!isMadeUp(key, history)) return verdict;
    if (verdict.by !== 'both') return { ...verdict, isIncidental: true };
    // The office's id stays. Between crews, both must come to the same one.
    const isHomes = next?.base[key] !== undefined || String(states[home][key]) < String(states[away][key]);
    return { ...verdict, by: isHomes ? home : away, isIncidental: true };
  };
  const verdicts = new Map<string, Verdict>();
  return {
    name: old ? `old ${old.key}` : `new ${next?.key}`,
    ...{ tag, history, next, objections, double },
    ...states,
    keys: bySide(home, next?.key, old?.key),
    judge: (key) => verdicts.get(key) ?? (verdicts.set(key, judge(key)).get(key) as Verdict),
  };
}
