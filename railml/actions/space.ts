import { groupOf } from '../assets/groups.ts';
import { DISTANCE } from '../catalogue/keys.ts';
import { numberOf, round } from '../catalogue/values.ts';
import { change } from '../edits/entity.ts';
import type { Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { hasLocation } from '../position/spots.ts';
import { isSamePlace } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { hasDistances, headingAt, lineupOf } from './lineup.ts';
import { carryOutMove } from './move.ts';
import { stepFrom } from './places.ts';

/** Moves a balise to a distance from its predecessor. The others stay where they are. */
export function spaceBalise(store: Store, node: Node, distance: number): string[] {
  const group = groupOf(store, node);
  const lineup = group ? lineupOf(store, group) : [];
  const index = lineup.findIndex((slot) => slot.node.key === node.key);
  const [previous, here, next] = [lineup[index - 1], lineup[index]?.point, lineup[index + 1]];
  if (!group || !previous) throw new Refusal(`${labelOf(node)} has no balise before it in a group.`);
  const heading = headingAt(store, group, lineup, index - 1);
  const to =
    previous.point && heading && hasLocation(ownValues(node))
      ? stepFrom(store, previous.point, heading, distance)
      : undefined;
  if (!to && !hasDistances(store))
    throw new Refusal(`This file has no distances, and gives no position to measure from ${labelOf(previous.node)}.`);

  const notices = to && !(here && isSamePlace(store.topology, here, to)) ? carryOutMove(store, node, { to }) : [];
  const [before, onward] = [node, next?.node].map((each) => numberOf(ownValues(each)[DISTANCE]));
  if (!to && next && typeof before === 'number' && typeof onward === 'number' && before + onward > distance) {
    change(store, next.node, { [DISTANCE]: round(before + onward - distance, 3) });
  }
  if (hasDistances(store)) change(store, node, { [DISTANCE]: distance });
  return notices;
}
