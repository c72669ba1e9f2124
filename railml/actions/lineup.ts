import { DISTANCE_TOLERANCE, GROUP_TOLERANCE, membersInService, membersOf, statedHeading } from '../assets/groups.ts';
import { COUNT, DISTANCE, PIG } from '../catalogue/keys.ts';
import { numberOf, round } from '../catalogue/values.ts';
import { change, type Changes } from '../edits/entity.ts';
import { moveNode } from '../edits/place.ts';
import { listBalises } from '../edits/railml2.ts';
import type { Model, Store } from '../model.ts';
import { ownValues, type Node } from '../nodes.ts';
import { pointOf, positionOf } from '../position/position.ts';
import { hasLocation } from '../position/spots.ts';
import type { Heading, Point } from '../position/types.ts';
import { routeBetween } from '../position/walk.ts';
import { isRailml2 } from '../version.ts';

/** A member of a group with its place, which for a balise without a location is worked out. */
export interface Slot {
  node: Node;
  point: Point | null;
}

export function lineupOf(model: Model, group: Node): Slot[] {
  return membersInService(model, group).map((node) => {
    const asset = model.asset(node.key);
    return { node, point: asset ? pointOf(asset) : null };
  });
}

export function hasDistances(model: Model): boolean {
  return model.dialect.version >= '3.2';
}

export function gapBetween(model: Model, from: Slot | undefined, to: Slot | undefined): number | null {
  const route = from?.point && to?.point && routeBetween(model.topology, from.point, to.point);
  return route ? round(route.distance, 3) : null;
}

/** The heading at a member in which the positions in group rise, if the file tells. */
export function headingAt(model: Model, group: Node, lineup: Slot[], index: number): Heading | null {
  const [previous, here, next] = [index - 1, index, index + 1].map((at) => lineup[at]?.point);
  const onward = here && next && routeBetween(model.topology, here, next);
  if (onward?.distance) return onward.leaving;
  const behind = previous && here && routeBetween(model.topology, previous, here);
  if (behind?.distance) return behind.arriving;
  return statedHeading(group, positionOf(model, group, ownValues(group)));
}

/** Gives the members the positions 0, 1, 2 in this order. Balises that are no Eurobalises have none. */
export function renumber(store: Store, group: Node, members: Node[]): void {
  members.forEach((member, index) => {
    const own = ownValues(store.node(member.key));
    if (index <= 7 && (own[PIG] !== undefined || own['isEurobalise'] === true)) change(store, member, { [PIG]: index });
  });
  if (!isRailml2(store.dialect.version)) return;
  // Balises that are planned or gone stay listed, after the others.
  const placed = new Set(members.map(({ key }) => key));
  const others = membersOf(store, store.node(group.key) ?? group).filter(({ key }) => !placed.has(key));
  listBalises(
    store,
    group,
    [...members, ...others].flatMap((member) => member.id ?? []),
  );
}

/** Keeps a declared count in step with a member that came or went. A count that was short of members stays. */
export function recount(store: Store, group: Node, before: number, after: number): void {
  const declared = numberOf(ownValues(store.node(group.key))[COUNT]);
  if (declared === null || !(after > before ? after > declared : declared === before)) return;
  change(store, group, { [COUNT]: after || null });
}

/** Whether a balise has a distance that was typed on site, and that its position does not match yet. */
function isTapedAndOpen(model: Model, lineup: Slot[], index: number): boolean {
  const [previous, slot] = [lineup[index - 1], lineup[index]];
  const [stated, gap] = [numberOf(ownValues(slot?.node)[DISTANCE]), gapBetween(model, previous, slot)];
  if (!slot || stated === null || gap === null) return false;
  return Math.abs(stated - gap) > DISTANCE_TOLERANCE && stated !== model.sourceValues(slot.node.key)[DISTANCE];
}

/** Brings the stated distances, and the group's own location, in line with a new lineup. */
export function settle(store: Store, group: Node, before: Slot[], after: Slot[], notices: string[]): void {
  const statesDistances = before.some(({ node }) => ownValues(node)[DISTANCE] !== undefined) || before.length < 2;
  const indexes = new Map(before.map(({ node }, index) => [node.key, index]));
  after.forEach((slot, index) => {
    const was = indexes.get(slot.node.key) ?? -1;
    const previous = after[index - 1];
    // A distance between two balises that the action left alone is not the action's to correct.
    if (!hasDistances(store) || (was >= 0 && before[was] === slot && before[was - 1] === previous)) return;
    const stated = ownValues(store.node(slot.node.key))[DISTANCE];
    if (before[was] === slot && isTapedAndOpen(store, before, was)) return;
    const changes: Changes = {};
    if (!previous) changes[DISTANCE] = stated === 0 ? 0 : null;
    else if (stated !== undefined || (statesDistances && was <= 0 && before.length !== after.length)) {
      const gap = gapBetween(store, previous, slot);
      if (gap !== null) changes[DISTANCE] = gap;
    }
    change(store, slot.node, changes);
  });
  followFirst(store, group.key, before[0], after[0], notices);
}

/** A group that stood at its first balise stays with the first. One that the file locates elsewhere is left there. */
function followFirst(store: Store, key: number, was: Slot | undefined, is: Slot | undefined, notices: string[]): void {
  const group = store.node(key);
  if (!group || !is?.point || is === was || !hasLocation(ownValues(group))) return;
  const here = { node: group, point: pointOf(positionOf(store, group, ownValues(group))) };
  const stoodApart = was?.point && here.point && (gapBetween(store, here, was) ?? Infinity) > GROUP_TOLERANCE;
  if (!stoodApart) moveNode(store, key, { to: is.point }, notices);
}
