import type { Values } from '../catalogue/field.ts';
import type { Outcome } from '../merge/reconcile.ts';
import { EXISTS, otherSide, REST, sameMeaning, type Pair } from '../merge/state.ts';
import { rankIn, type Lineage } from './lineage.ts';
import { anchored, constant, headsOf, mapFields, settled, withVersion } from './record.ts';
import { standingOf } from './standing.ts';
import type { History, Signature } from './types.ts';

// What an update or a merge adds to the history that it has joined.

export interface Result {
  /** The record as it was written. Null if it does not exist. */
  state: Values | null;
  /** The record in the source that is now in force. */
  source: Values;
}

/** A value that the office has too has reached it, by whichever way. */
function withShown(history: History, lineage: Lineage): History {
  return mapFields(history, (field, key) => {
    const [revision = '', value] = field.office.at(-1) ?? [];
    const shown = headsOf(field).filter(
      (version) => sameMeaning(key, version.value, value) && rankIn(lineage, version.seen) < rankIn(lineage, revision),
    );
    const versions = field.versions.map((each) => (shown.includes(each) ? { ...each, left: each.seen } : each));
    return { ...field, versions };
  });
}

function withDecisions(
  { pair, from, decided }: Outcome<Pair>,
  history: History,
  state: Values | null,
  signature: Signature,
  lineage: Lineage,
): History {
  const fields = { ...history.fields };
  for (const key of decided) {
    const side = from.get(key) ?? 'mine';
    const value = key === EXISTS ? (state ? true : null) : ((state ?? pair[side])[key] ?? null);
    // An addition that is left out keeps its values, by which it is known if it comes back.
    const isLeftOut = !state && key !== EXISTS && value === null;
    if (key === REST || (isLeftOut && Object.keys(pair[side]).length <= 1)) continue;
    const before = pair[sameMeaning(key, value, pair[side][key]) ? otherSide(side) : side][key] ?? null;
    const field = fields[key] ?? constant(before, lineage);
    fields[key] = withVersion(field, { before, value }, { ...signature, cause: 'decision' }, lineage);
  }
  return { ...history, fields };
}

function lastState({ mine, theirs }: Pair, history: History, lineage: Lineage): Values {
  const last: Values = { ...mine, ...theirs };
  for (const [key, field] of Object.entries(history.fields)) {
    const { value } = standingOf(key, field, lineage);
    if (value !== undefined) last[key] = value;
  }
  return { ...last, [EXISTS]: null, [REST]: null };
}

export function concluded(
  outcome: Outcome<Pair>,
  joined: History,
  { state, source }: Result,
  signature: Signature,
  lineage: Lineage,
): History {
  const decided = withDecisions(outcome, withShown(anchored(joined, source), lineage), state, signature, lineage);
  const history = settled(decided, state ?? lastState(outcome.pair, decided, lineage), signature, lineage);
  const eventful = Object.entries(history.fields).filter(
    ([, field]) => field.office.length + field.versions.length > 1,
  );
  return { ...history, fields: Object.fromEntries(eventful) };
}
