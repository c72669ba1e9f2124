import { removeNodes } from '../actions/remove.ts';
import { openLooseEnds, reattach, restoreNode } from '../actions/restore.ts';
import type { Values } from '../catalogue/field.ts';
import { numberOf, round, textOf } from '../catalogue/values.ts';
import { idKeyOf } from '../edits/create.ts';
import { newId, rewrite } from '../edits/record.ts';
import { moveToTrack } from '../edits/rehouse.ts';
import { findNode, ownValues, type Model, type Store } from '../model.ts';
import { Refusal } from '../refusal.ts';
import { idIn, type Outcome } from './reconcile.ts';
import { differingKeys, EXISTS, HOST, otherSide, REST, stateOf, translated, type Pair, type Side } from './state.ts';
import { transplant } from './transplant.ts';

/** A pair with its node on each side, where it has or had one. */
export interface Located extends Pair {
  keys: Partial<Record<Side, number>>;
}

/** Containers and what refers come after what they lie in or refer to. */
const ORDER = ['track', 'hasAspect', 'baliseGroup', 'balise', 'signal', 'signalIS', 'signalIL'];

/** The node's own values, changed only where they mean something else than the state. */
function storedValues(store: Store, own: Values, state: Values): Values {
  const wanted = { ...own };
  const keys = differingKeys(stateOf(store, own), state).filter((key) => ![EXISTS, HOST, REST].includes(key));
  for (const key of keys) wanted[key] = state[key] ?? null;
  const mileage = typeof state['measure'] === 'number' ? numberOf(state['measure']) : null;
  if (mileage !== null && (keys.includes('measure') || keys.includes('positioningSystemRef'))) {
    wanted['measure'] = round(mileage / store.topology.line(textOf(state['positioningSystemRef'])).scale, 9);
  }
  return wanted;
}

/** Gives an asset a new id where its own is taken here by something else, and lets references follow changed ids. */
function finalIds(
  store: Store,
  outcomes: Outcome<Located>[],
  home: Side,
  notices: string[],
): Record<Side, Map<string, string>> {
  const renamed = { mine: new Map<string, string>(), theirs: new Map<string, string>() };
  const leaving = new Set(
    outcomes.flatMap(({ pair, values }) =>
      idIn(pair, values) === idIn(pair, pair[home]) ? [] : (pair.keys[home] ?? []),
    ),
  );
  for (const { pair, values } of outcomes) {
    let id = idIn(pair, values);
    if (!values || id === null) continue;
    const isNewHere = !pair[home][EXISTS] || id !== idIn(pair, pair[home]);
    if (isNewHere && store.holders(id).some(({ node }) => !leaving.has(node))) {
      const taken = id;
      values[idKeyOf(pair.tag)] = id = newId(taken.slice(0, 20));
      notices.push(`The id "${taken}" is also another asset’s, so one of them is now "${id}".`);
    }
    for (const side of ['mine', 'theirs'] as const) {
      const old = pair[side][EXISTS] ? idIn(pair, pair[side]) : null;
      if (old !== null && old !== id) renamed[side].set(old, id);
    }
  }
  return renamed;
}

/** Writes the outcomes into the `home` side, and notes in each pair the key that it then has there. */
export function applyOutcomes(store: Store, other: Model, outcomes: Outcome<Located>[], home: Side): string[] {
  const notices: string[] = [];
  const away = otherSide(home);
  const renamed = finalIds(store, outcomes, home, notices);
  const restored: number[] = [];
  const leaving = outcomes.flatMap(({ pair, values }) =>
    values || !pair[home][EXISTS] ? [] : (pair.keys[home] ?? []),
  );

  for (const { pair, values, from } of outcomes.toSorted(
    (a, b) => ORDER.indexOf(a.pair.tag) - ORDER.indexOf(b.pair.tag),
  )) {
    if (!values) continue;
    const follow = (side: Side): Values =>
      translated(store.dialect.version, pair.tag, values, (id) => renamed[side].get(id) ?? id);
    const [ours, theirs] = [follow(home), follow(away)];
    const state = Object.fromEntries(
      Object.keys(values).map((key) => [
        key,
        (from.get(key) === away || !pair[home][EXISTS] ? theirs : ours)[key] ?? null,
      ]),
    );
    const here = pair.keys[home];
    if (pair[home][EXISTS] && differingKeys(state, pair[home]).length === 0) continue;
    if (here !== undefined && !store.node(here) && store.sourceXml(here) !== null) {
      restoreNode(store, here);
      restored.push(here);
    }
    const node = here === undefined ? undefined : store.node(here);
    const host = findNode(store, state[HOST], 'track');
    if (state[HOST] && !host)
      throw new Refusal(
        `${idIn(pair, state)} lies on track ${String(state[HOST])}, which is gone. Keep the track, or let both go.`,
      );
    if (node) {
      rewrite(store, node.key, node.tag, storedValues(store, ownValues(node), state));
      if (host && store.node(node.host ?? -1)?.id !== host.id) moveToTrack(store, node, host);
      continue;
    }
    const donor = { model: other, key: pair.keys[away] ?? -1 };
    const wanted = storedValues(store, {}, state);
    // An id inside it may belong to something else in this file.
    for (const key of ['spotLocation.id', 'linearLocation.id'])
      if (store.holders(textOf(wanted[key]) ?? '').length > 0) wanted[key] = newId('loc');
    try {
      pair.keys[home] = transplant(store, pair.tag, donor, wanted, host, here);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(
        `${textOf(state['name']) ?? idIn(pair, state)} cannot be carried over. ${error.message} Remove it first, or ask the office for a file that has room for it.`,
      );
    }
    if (here !== undefined) restored.push(pair.keys[home]);
  }

  if (restored.length > 0) reattach(store, restored);
  for (const { pair } of outcomes)
    if (pair.tag === 'track' && !pair[home][EXISTS]) openLooseEnds(store, store.node(pair.keys[home] ?? -1));
  const nodes = leaving
    .flatMap((key) => store.node(key) ?? [])
    .sort((a, b) => ORDER.indexOf(b.tag) - ORDER.indexOf(a.tag));
  for (const { label, via, effect } of removeNodes(store, nodes)) {
    if (effect === 'left')
      notices.push(`${label} is left with a dangling reference (${via}), as railML requires one there.`);
  }
  return notices;
}
