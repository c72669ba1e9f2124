import { groupOf, isGroup } from '../assets/groups.ts';
import { labelOf, ownValues, type Node, type Store } from '../model.ts';
import { pointOf, positionOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { opposite, routeBetween } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { lineupOf, settle } from './lineup.ts';
import { hasOwnPlace, moveNode, risingAt, stepFrom } from './places.ts';

/** Moves a group and its balises, which keep their distances along the track and their direction. */
function moveGroup(store: Store, group: Node, to: Point, notices: string[]): void {
  const lineup = lineupOf(store, group).filter(({ node }) => hasOwnPlace(node));
  const from = pointOf(positionOf(store, group, ownValues(group))) ?? lineup[0]?.point;
  const targets = lineup.map(({ node, point }) => {
    const route = from && point && routeBetween(store.topology, from, point);
    if (!from || !route)
      throw new Refusal(`${labelOf(node)} is not on the track near its group, so it cannot be moved with it.`);
    const heading = risingAt(store, from) === risingAt(store, to) ? route.leaving : opposite(route.leaving);
    return { node, point: route.distance === 0 ? to : stepFrom(store, to, heading, route.distance) };
  });
  if (group.host === null) moveNode(store, group, to, notices);
  for (const { node, point } of targets) moveNode(store, node, point, notices);
}

/** The action Move. A balise's neighbours get their new distances, and its group follows if it is the first. */
export function moveAsset(store: Store, node: Node, to: Point): string[] {
  if (!['balise', 'baliseGroup', 'signal', 'signalIS'].includes(node.tag))
    throw new Refusal(`${labelOf(node)} has no position to move.`);
  const notices: string[] = [];
  const group = groupOf(store, node);
  const before = group ? lineupOf(store, group) : [];
  if (isGroup(node)) moveGroup(store, node, to, notices);
  else moveNode(store, node, to, notices);
  if (group)
    settle(
      store,
      group,
      before,
      before.map((slot) => (slot.node.key === node.key ? { node, point: to } : slot)),
      notices,
    );
  return [...new Set(notices)];
}
