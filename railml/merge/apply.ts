import { removeNodes } from '../actions/remove.ts';
import { openLooseEnds, reattach, restoreNode } from '../actions/restore.ts';
import { idKeyOf, isHalfTag, whyFixed } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { numberOf, round, textOf } from '../catalogue/values.ts';
import { isPartTag } from '../document/track-parts.ts';
import { newId, pickValues, rewrite, rewritten } from '../edits/entity.ts';
import { moveToTrack } from '../edits/rehouse.ts';
import { partsOf } from '../edits/track-parts.ts';
import type { Model, Store } from '../model.ts';
import { findNode, ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';
import { idIn, referredAs, type Outcome } from './reconcile.ts';
import { reconnect } from './references.ts';
import {
  differingKeys,
  EXISTS,
  HOST,
  otherSide,
  referencesIn,
  REST,
  stateOf,
  translated,
  type Pair,
  type Side,
} from './state.ts';
import { transplant, type Donor } from './transplant.ts';

/** A pair with its node on each side, where it has or had one. */
export interface Located extends Pair {
  keys: Partial<Record<Side, number>>;
}

/** Containers and what refers come after what they lie in or refer to. */
const FIRST = ['track', 'hasAspect', 'baliseGroup', 'balise'];

function rankOf(tag: string): number {
  return FIRST.includes(tag) ? FIRST.indexOf(tag) : FIRST.length + Number(isHalfTag(tag));
}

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

/** An outcome that the file has no room for, or cannot do without. */
export class Unfit extends Refusal {
  readonly pair: Located;

  constructor(pair: Located, message: string) {
    super(message);
    this.pair = pair;
  }
}

export interface Applied {
  /** For the entities that were written anew. */
  keys: Map<Located, number>;
  notices: string[];
}

function blaming<T>(pair: Located, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Refusal ? new Unfit(pair, error.message) : error;
  }
}

/** Gives an asset a new id where its own is taken here by something else, and lets references follow changed ids. */
function withFinalIds(store: Store, outcomes: Outcome<Located>[], home: Side, notices: string[]): Outcome<Located>[] {
  const away = otherSide(home);
  const renamed = { mine: new Map<string, string>(), theirs: new Map<string, string>() };
  const leaving = new Set(
    outcomes.flatMap(({ pair, values }) =>
      idIn(pair, values) === idIn(pair, pair[home]) ? [] : (pair.keys[home] ?? []),
    ),
  );
  const finalIds = outcomes.map(({ pair, values }) => {
    const wanted = idIn(pair, values);
    if (wanted === null) return null;
    const here = idIn(pair, pair[home]);
    // Where it has two ids, it keeps clear of one that the source gives another asset, be that removed.
    const isOthers = here !== null && wanted !== here && (store.isRemoved(wanted) || store.holders(wanted).length > 0);
    const chosen = isOthers && !store.span(pair.keys[home] ?? -1) ? here : wanted;
    const isNewHere = !pair[home][EXISTS] || chosen !== here;
    const isTaken = isNewHere && store.holders(chosen).some(({ node }) => !leaving.has(node));
    const id = isTaken ? newId(chosen.slice(0, 20)) : chosen;
    if (isTaken) notices.push(`The id "${chosen}" is also another asset’s, so one of them is now "${id}".`);
    const there = referredAs(pair, away);
    if (pair[home][EXISTS] && here !== null && here !== id) renamed[home].set(here, id);
    if (pair[away][EXISTS] && there !== null && there !== id) renamed[away].set(there, id);
    return id;
  });

  return outcomes.map((outcome, index) => {
    const { pair, values, from } = outcome;
    if (!values) return outcome;
    const follow = (side: Side): Values =>
      translated(store.dialect.version, pair.tag, values, (id) => renamed[side].get(id) ?? id);
    const [ours, theirs] = [follow(home), follow(away)];
    const sideOf = (key: string): Values => {
      // Both sides name a railML 2 track by the id that it has here.
      if (key === HOST) return ours[HOST] === values[HOST] ? theirs : ours;
      return from.get(key) === away || !pair[home][EXISTS] ? theirs : ours;
    };
    const state = Object.fromEntries(Object.keys(values).map((key) => [key, sideOf(key)[key] ?? null]));
    return { ...outcome, values: { ...state, [idKeyOf(pair.tag)]: finalIds[index] ?? null } };
  });
}

/** Makes the entity hold this state, whether it is here, was here or has never been. Returns its key. */
function writeEntity(store: Store, tag: string, here: number | undefined, donor: Donor, state: Values): number {
  if (here !== undefined && !store.node(here) && store.sourceXml(here) !== null) restoreNode(store, here);
  const node = here === undefined ? undefined : store.node(here);
  const host = findNode(store, state[HOST], 'track');
  if (state[HOST] && !host) throw new Refusal(`It lies on track ${String(state[HOST])}, which is gone.`);
  if (node) {
    rewrite(store, node.key, tag, storedValues(store, ownValues(node), state));
    if (host && store.node(node.host ?? -1)?.id !== host.id) moveToTrack(store, node, host);
    return node.key;
  }
  const wanted = storedValues(store, {}, state);
  // An id inside it may belong to something else in this file.
  for (const key of ['spotLocation.id', 'linearLocation.id'])
    if (store.holders(textOf(wanted[key]) ?? '').length > 0) wanted[key] = newId('loc');
  return transplant(store, tag, donor, wanted, host, here);
}

/** Undefined if it has not come back with its track, as the track that it leads to has stayed away. */
function writePart(store: Store, pair: Located, home: Side, state: Values): number | undefined {
  const { version } = store.dialect;
  const track = findNode(store, state[HOST], 'track');
  const isIt = ({ tag, id }: Node): boolean => tag === pair.tag && id === pair[otherSide(home)]['id'];
  const node = store.node(pair.keys[home] ?? -1) ?? (track && partsOf(store, track.key).find(isIt));
  if (!node && pair.judge(EXISTS).base === null) return undefined;
  if (!node) throw new Refusal(whyFixed(version, pair.tag) ?? '');
  const edited = fieldsOfTag(version, pair.tag).flatMap(({ key, readOnly }) => (readOnly ? [] : key));
  rewrite(store, node.key, node.tag, { ...ownValues(node), ...pickValues(state, edited) });
  return node.key;
}

/** Writes the outcomes into the `home` side. Throws `Unfit` for the first that cannot be. */
export function applyOutcomes(store: Store, other: Model, planned: Outcome<Located>[], home: Side): Applied {
  const applied: Applied = { keys: new Map(), notices: [] };
  const outcomes = withFinalIds(store, planned, home, applied.notices).sort(
    (a, b) => rankOf(a.pair.tag) - rankOf(b.pair.tag),
  );
  const restored: number[] = [];
  const isPart = ({ pair }: Outcome<Located>): boolean => isPartTag(pair.tag, store.dialect.version);
  const written = outcomes.flatMap(({ values, ...outcome }) =>
    !values || (outcome.pair[home][EXISTS] && differingKeys(values, outcome.pair[home]).length === 0)
      ? []
      : { ...outcome, values },
  );
  for (const { pair, values } of written.filter((outcome) => !isPart(outcome))) {
    const [here, isHere] = [pair.keys[home], pair[home][EXISTS]];
    const donor = { model: other, key: pair.keys[otherSide(home)] ?? -1 };
    const key = blaming(pair, () => writeEntity(store, pair.tag, here, donor, values));
    applied.keys.set(pair, key);
    if (here !== undefined && !isHere) restored.push(key);
  }
  if (restored.length > 0) reattach(store, restored);
  const tracks = [...applied.keys].flatMap(([pair, key]) => (pair.tag === 'track' && !pair[home][EXISTS] ? key : []));
  for (const track of tracks.flatMap((key) => store.node(key) ?? [])) reconnect(store, other, track);
  for (const key of tracks) openLooseEnds(store, store.node(key));
  // The parts of a railML 2 track come and go with the tracks, so only their values are left to write.
  for (const { pair, values } of written.filter(isPart)) {
    const key = blaming(pair, () => writePart(store, pair, home, values));
    if (key !== undefined) applied.keys.set(pair, key);
    else
      applied.notices.push(
        `${String(values['name'] ?? values['id'])} stays away. ${whyFixed(store.dialect.version, pair.tag)}`,
      );
  }

  const leaving = outcomes
    .filter((outcome) => !outcome.values && outcome.pair[home][EXISTS] && !isPart(outcome))
    .reverse();
  // In railML 2 it is the group that refers to its balises.
  const goesFirst = ({ pair }: Outcome<Located>): number => Number(pair.tag === 'baliseGroup' && HOST in pair[home]);
  for (const { pair } of leaving.sort((a, b) => goesFirst(b) - goesFirst(a))) {
    const node = store.node(pair.keys[home] ?? -1);
    for (const { label, via, effect } of node ? blaming(pair, () => removeNodes(store, [node])) : []) {
      if (effect === 'left')
        applied.notices.push(`${label} is left with a dangling reference (${via}), as railML requires one there.`);
    }
  }
  return applied;
}

/** Throws `Unfit` where `applyOutcomes` would. What nothing else depends on is only worked out, and not written. */
export function tryOutcomes(store: Store, other: Model, outcomes: Outcome<Located>[], home: Side): void {
  const entangled = outcomes.filter(({ pair, values }) => {
    const node = store.node(pair.keys[home] ?? -1);
    if (!values || !node) return true;
    const differing = differingKeys(values, pair[home]);
    const ties = [idKeyOf(pair.tag), ...referencesIn(store.dialect.version, pair.tag).map(({ key }) => key)];
    if (differing.some((key) => ties.includes(key))) return true;
    if (differing.length > 0)
      blaming(pair, () => rewritten(store, node.key, pair.tag, storedValues(store, ownValues(node), values)));
    return false;
  });
  applyOutcomes(store, other, entangled, home);
}
