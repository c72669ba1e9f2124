import { idKeyOf } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import type { Outcome } from '../merge/reconcile.ts';
import { differingKeys, EXISTS, otherSide, REST, sameMeaning, type Pair, type Side } from '../merge/state.ts';
import { rankIn, type Lineage } from './lineage.ts';
import { standingOf } from './standing.ts';
import type { History, Signature } from './types.ts';
import { anchored, constant, headsOf, mapFields, settled, withVersion } from './versions.ts';

// What an update or a merge adds to the history that it has joined.

export interface Result {
  /** The entity as it was written. Null if it does not exist. */
  state: Values | null;
  /** The entity in the source that is now in force. */
  source: Values;
  /** The side that it was written to. */
  home: Side;
}

/** A field on which both sides agreed can still have changed, as when a reference went with what it referred to. */
function withSideEffects(history: History, { mine, theirs }: Pair, state: Values | null, lineage: Lineage): History {
  const agreed = { ...mine, ...theirs };
  const changed = differingKeys(agreed, state ?? agreed).filter((key) => key !== REST);
  const fields = Object.fromEntries(changed.map((key) => [key, constant(agreed[key], lineage)]));
  return { ...history, fields: { ...fields, ...history.fields } };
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

/** It keeps the id that it has here, by which other removed entities refer to it. */
function lastState(pair: Pair, history: History, home: Side, lineage: Lineage): Values {
  const last: Values = { ...pair[otherSide(home)], ...pair[home], [EXISTS]: null, [REST]: null };
  for (const [key, field] of Object.entries(history.fields)) {
    const { value } = standingOf(key, field, lineage);
    if (value !== undefined && key !== EXISTS && key !== idKeyOf(pair.tag)) last[key] = value;
  }
  return last;
}

export function concluded(
  outcome: Outcome<Pair>,
  joined: History,
  { state, source, home }: Result,
  signature: Signature,
  lineage: Lineage,
): History {
  const read = withShown(anchored(withSideEffects(joined, outcome.pair, state, lineage), source), lineage);
  const decided = withDecisions(outcome, read, state, signature, lineage);
  const history = settled(decided, state ?? lastState(outcome.pair, decided, home, lineage), signature, lineage);
  const eventful = Object.entries(history.fields).filter(
    ([, field]) => field.office.length + field.versions.length > 1,
  );
  return { ...history, fields: Object.fromEntries(eventful) };
}
