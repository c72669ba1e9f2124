import { groupOf } from '../assets/groups.ts';
import { placeOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { DISTANCE, PIG } from '../catalogue/keys.ts';
import { numberOf, round } from '../catalogue/values.ts';
import { createEntity } from '../edits/create.ts';
import { change, pickValues } from '../edits/entity.ts';
import { moveNode } from '../edits/place.ts';
import type { Input } from '../fields/input.ts';
import type { Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { pointOf, positionOf } from '../position/position.ts';
import { hasLocation } from '../position/spots.ts';
import type { Point } from '../position/types.ts';
import { opposite, routeBetween } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { isRailml2 } from '../version.ts';
import { gapBetween, headingAt, lineupOf, recount, renumber, settle, type Slot } from './lineup.ts';
import { memberName, membership, requiredNumber, SPACING, type Orientation } from './new-group.ts';
import { hostAt, positionValues, risingAt, stepFrom } from './places.ts';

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
  const rising = risingAt(store, start, placeOf(store, group).system);
  const chosen = orientation && (orientation === 'nominal' ? rising : opposite(rising));
  const heading = headingAt(store, group, lineup, from) ?? chosen;
  if (!heading)
    throw new Refusal(`The file does not tell which way ${labelOf(group)} runs. Choose its direction.`, 'orientation');
  return stepFrom(store, start, index === 0 ? opposite(heading) : heading, gap);
}

function identityOf(store: Store, balise: Node | undefined): Values {
  return isRailml2(store.dialect.version) ? pickValues(ownValues(balise), ['countryID', 'groupID']) : {};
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
  const taken = before.map(({ node }) => node.name);
  const name =
    [index, ...before.keys(), before.length]
      .map((at) => memberName(group.name ?? group.id, at))
      .find((each) => !taken.includes(each)) ?? null;
  const values = {
    name,
    ...membership(store, group),
    ...positionValues(store, point, placeOf(store, group).system),
    ...identityOf(store, before[0]?.node),
    [PIG]: isEurobalise ? index : null,
  };
  const node = createEntity(store, 'balise', values, hostAt(store, point));
  const after = before.toSpliced(index, 0, { node, point });
  const order = after.map((slot) => slot.node);
  renumber(store, group, order);
  settle(store, group, before, after, notices);
  recount(store, group, before.length, after.length);
  return node;
}

/** Where a balise that was put into a group lies among the others. Without a place, it comes last. */
function indexAmong(store: Store, group: Node, others: Slot[], { point }: Slot): number {
  const index = others.findIndex((slot, at) => {
    const route = slot.point && point && routeBetween(store.topology, slot.point, point, 100);
    const heading = headingAt(store, group, others, at);
    return route && heading && route.distance > 0 && route.leaving !== heading;
  });
  return index < 0 ? others.length : index;
}

/** Gives a balise that was added to a group its position in it, and the others theirs. `before` is the lineup without it. */
export function takeIn(store: Store, group: Node, before: Slot[], balise: Node, notices: string[]): void {
  const slot = { node: balise, point: pointOf(placeOf(store, balise)) };
  const after = before.toSpliced(indexAmong(store, group, before, slot), 0, slot);
  const isNumbered =
    store.asset(group.key)?.values['isEurobaliseGroup'] === true ||
    after.some(({ node }) => ownValues(node)[PIG] !== undefined || ownValues(node)['isEurobalise']);
  const isGapless = before.every(({ node }, index) =>
    [index, undefined].includes(numberOf(ownValues(node)[PIG]) ?? undefined),
  );
  // railML 2 keeps a group's ETCS identity on each balise.
  const hasIdentity = 'countryID' in ownValues(balise) || 'groupID' in ownValues(balise);
  if (before[0] && !hasIdentity) change(store, balise, identityOf(store, before[0].node));
  // A position that was given, or gaps among those of the others, are the engineer's to settle.
  if (ownValues(balise)[PIG] !== undefined || after.length > 8 || !isGapless) return;
  if (isNumbered && store.dialect.version !== '3.1') change(store, balise, { [PIG]: after.indexOf(slot) });
  renumber(
    store,
    group,
    after.map(({ node }) => node),
  );
  const typed = pickValues(ownValues(balise), DISTANCE in ownValues(balise) ? [DISTANCE] : []);
  if (before.length > 0 && hasLocation(ownValues(balise))) settle(store, group, before, after, notices);
  change(store, balise, typed);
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
    if (other.point && hasLocation(ownValues(slot.node))) moveNode(store, slot.node.key, { to: other.point }, notices);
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
