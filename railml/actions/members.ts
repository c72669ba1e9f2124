import { DISTANCE, groupOf, PIG } from '../assets/groups.ts';
import { metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { numberOf, round } from '../catalogue/values.ts';
import { createRecord } from '../edits/create.ts';
import { change } from '../edits/record.ts';
import type { Input } from '../fields/input.ts';
import { labelOf, ownValues, type Node, type Store } from '../model.ts';
import { pointOf, positionOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { opposite } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { gapBetween, headingAt, lineupOf, recount, renumber, settle, type Slot } from './lineup.ts';
import { memberName, membership, requiredNumber, SPACING, type Orientation } from './new-group.ts';
import { hasOwnPlace, hostAt, moveNode, positionValues, risingAt, stepFrom } from './places.ts';

export interface Insertion {
  /** The new balise's position in group. */
  index: number;
  /** From the balise before it or, for a new first balise, to the one after it. */
  distance: Input;
  /** Needed only where the file does not tell which way the group runs. */
  orientation?: Orientation;
}

function insertionPoint(store: Store, group: Node, lineup: Slot[], { index, distance, orientation }: Insertion): Point {
  const from = Math.max(0, index - 1);
  const start = lineup.length === 0 ? pointOf(positionOf(store, group, ownValues(group))) : lineup[from]?.point;
  if (!start)
    throw new Refusal(
      `${labelOf(lineup[from]?.node ?? group)} has no position that the new balise could be measured from.`,
    );
  if (lineup.length === 0) return start;
  const gap = requiredNumber({ ...SPACING, label: 'Distance' }, distance);
  const room = index > 0 ? gapBetween(store, lineup[from], lineup[index]) : null;
  if (room !== null && gap >= room)
    throw new Refusal(`The next balise is ${metres(room)} away, so the distance must be less than that.`, 'spacing');
  const chosen = orientation && (orientation === 'nominal' ? risingAt(store, start) : opposite(risingAt(store, start)));
  const heading = headingAt(store, group, lineup, from) ?? chosen;
  if (!heading)
    throw new Refusal(`The file does not tell which way ${labelOf(group)} runs. Choose its direction.`, 'orientation');
  return stepFrom(store, start, index === 0 ? opposite(heading) : heading, gap);
}

/** Installs one more balise in a group. The others stay where they are. */
export function insertBalise(store: Store, group: Node, insertion: Insertion, notices: string[]): Node {
  const before = lineupOf(store, group);
  const { index } = insertion;
  if (before.length >= 8) throw new Refusal(`${labelOf(group)} already has 8 balises, the most that a group can have.`);
  if (index > before.length) throw new Refusal(`The position must be from 0 to ${before.length}.`, 'index');
  const point = insertionPoint(store, group, before, insertion);
  const model = ownValues(before[0]?.node);
  const isEurobalise = Boolean(store.asset(group.key)?.values['isEurobaliseGroup'] ?? model['isEurobalise']);
  const identity: Values = isRailml2(store.dialect.version)
    ? { countryID: model['countryID'] ?? null, groupID: model['groupID'] ?? null }
    : {};
  const taken = before.map(({ node }) => node.name);
  const name =
    [index, ...before.keys(), before.length]
      .map((at) => memberName(group.name ?? group.id, at))
      .find((each) => !taken.includes(each)) ?? null;
  const values = {
    name,
    ...membership(store, group),
    ...positionValues(store, point),
    ...identity,
    [PIG]: isEurobalise ? index : null,
  };
  const node = createRecord(store, 'balise', values, hostAt(store, point));
  const after = before.toSpliced(index, 0, { node, point });
  const order = after.map((slot) => slot.node);
  renumber(store, group, order);
  settle(store, group, before, after, notices);
  recount(store, group, before.length, after.length);
  return node;
}

/** Closes up a group after one of its balises was removed. `before` is its lineup from before that. */
export function closeUp(store: Store, group: Node, before: Slot[], removed: number, notices: string[]): void {
  const index = before.findIndex(({ node }) => node.key === removed);
  const after = before.filter(({ node }) => node.key !== removed && store.node(node.key));
  const [gone, next] = [before[index], before[index + 1]];
  // Where no positions tell the new distance, the two stated ones add up to it.
  const parts = [gone, next].map((slot) => numberOf(ownValues(slot?.node)[DISTANCE]));
  if (next && index > 0 && !parts.includes(null) && after.includes(next)) {
    change(store, next.node, { [DISTANCE]: round((parts[0] ?? 0) + (parts[1] ?? 0), 6) });
  }
  if (after.length > 0)
    renumber(
      store,
      group,
      after.map(({ node }) => node),
    );
  settle(store, group, before, after, notices);
  recount(store, group, before.length, after.length);
}

/** Exchanges a balise with its neighbour. What describes the place stays with the place. */
export function reorderBalise(store: Store, balise: Node, step: 1 | -1, notices: string[]): void {
  const group = groupOf(store, balise);
  const lineup = group ? lineupOf(store, group) : [];
  const index = lineup.findIndex(({ node }) => node.key === balise.key);
  const [here, there] = [lineup[index], lineup[index + step]];
  if (!group || !here || !there)
    throw new Refusal(`${labelOf(balise)} has no balise ${step === 1 ? 'after' : 'before'} it in a group.`);
  for (const [slot, other] of [
    [here, there],
    [there, here],
  ] as const) {
    const theirs = ownValues(other.node);
    const kept = [DISTANCE, ...(ownValues(slot.node)['isEurobalise'] ? ['isEurobalise.duplicate'] : [])];
    change(store, slot.node, Object.fromEntries(kept.map((key) => [key, theirs[key] ?? null])));
    const node = store.node(slot.node.key);
    if (node && other.point && hasOwnPlace(node)) moveNode(store, node, other.point, notices);
  }
  renumber(
    store,
    group,
    lineup
      .with(index, there)
      .with(index + step, here)
      .map(({ node }) => node),
  );
}
