import { membersInService } from '../assets/groups.ts';
import { importedPoint, placeOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import { moveNode } from '../edits/place.ts';
import { chooseWay } from '../edits/which-way.ts';
import type { Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import type { Move } from '../position/displace.ts';
import { turnsBetween } from '../position/facing.ts';
import { pointOf } from '../position/position.ts';
import { hasLocation } from '../position/spots.ts';
import type { Point } from '../position/types.ts';
import { isSamePlace, opposite, routeBetween, waysAhead } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { risingAt } from './places.ts';

/** The furthest that a balise is looked for from its group. It may have been left behind by a typed mileage. */
const FURTHEST_MEMBER = 100_000;

/** Where a balise goes when the point that it is measured from makes a move. */
function alongWith(store: Store, member: Node, from: Point, move: Move, via: string | undefined): Move {
  const { topology } = store;
  const point = pointOf(placeOf(store, member));
  const route = point && (routeBetween(topology, from, point) ?? routeBetween(topology, from, point, FURTHEST_MEMBER));
  if (!point || !route)
    throw new Refusal(`${labelOf(member)} is not on the track near its group, so it cannot be moved with it.`);
  const turns = move.turns ?? turnsBetween(store, from, move.to);
  const heading = turns ? opposite(route.leaving) : route.leaving;
  const ways = waysAhead(topology, move.to, heading, route.distance);
  if (ways.length === 0)
    throw new Refusal(
      `The track ends within ${metres(route.distance)} of that place, so there is no room for ${labelOf(member)}.`,
    );
  // At a switch, a balise stays on the branch that it is on, or goes back to the one that it came from.
  const home = importedPoint(store, member);
  const kept = ways.find((way) => home && isSamePlace(topology, way, home));
  const hasCrossed = point.element !== from.element;
  const onItsBranch = hasCrossed ? ways.find((way) => way.element === point.element) : undefined;
  const way = kept ?? onItsBranch ?? chooseWay(store, move.to, ways, ways.length > 1 ? via : undefined);
  const isAtOrigin = route.distance === 0 && placeOf(store, member).system === move.km?.system;
  return {
    to: way,
    turns: way.heading !== route.arriving,
    km: isAtOrigin && member.host !== null ? move.km : undefined,
  };
}

/** Moves a group's balises as `from` moves. They keep their distances along the track, and their direction. */
export function moveMembers(store: Store, group: Node, from: Point, move: Move, notices: string[], via?: string): void {
  const located = membersInService(store, group).filter((member) => hasLocation(ownValues(member)));
  const moves = located.map((member) => ({ member, move: alongWith(store, member, from, move, via) }));
  for (const each of moves) moveNode(store, each.member.key, each.move, notices);
}

export function moveGroup(store: Store, group: Node, move: Move, via: string | undefined, notices: string[]): void {
  const place = placeOf(store, group);
  const from = pointOf(place);
  const isLocatedByBalises = !hasLocation(ownValues(group)) && from !== null;
  if (from) moveMembers(store, group, from, move, notices, via);
  if (group.host === null && !isLocatedByBalises) moveNode(store, group.key, move, notices);
  if (!from || !ownValues(group)['mileageDirection']) return;
  const turns = move.turns ?? turnsBetween(store, from, move.to);
  const risesAlike = risingAt(store, from, place.system) === risingAt(store, move.to, place.system);
  if (risesAlike === turns)
    notices.push(
      `The mileage runs the other way there, so the orientation of ${labelOf(group)} no longer holds. See Problems.`,
    );
}
