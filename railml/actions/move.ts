import { groupOf, isGroup, membersInService } from '../assets/groups.ts';
import { carrierOf, importedPoint, placeOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import { relabelled } from '../edits/move-to-km.ts';
import { moveNode, noticesAfterMove, relocate } from '../edits/place.ts';
import { chooseWay, isCalled } from '../edits/which-way.ts';
import { labelOf, ownValues, type Node, type Store } from '../model.ts';
import { turnsBetween, type Move } from '../position/displace.ts';
import { spreadAllowedOver } from '../position/known-points.ts';
import { kmText } from '../position/names.ts';
import { pointOf, type Position } from '../position/position.ts';
import { changesFor, hasLocation } from '../position/spots.ts';
import type { Km, Point } from '../position/types.ts';
import { isSamePlace, legsFrom, opposite, routeBetween, waysAhead } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { journeyTo, unlessRefused, type Destination, type Journey } from './destination.ts';
import { lineupOf, settle } from './lineup.ts';
import { risingAt } from './places.ts';

/** The furthest that a balise is looked for from its group. It may have been left behind by a typed mileage. */
const FURTHEST_MEMBER = 100_000;
/** Eight balises, 12 m apart. */
const LONGEST_GROUP = 84;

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

function moveGroup(store: Store, group: Node, move: Move, via: string | undefined, notices: string[]): void {
  const place = placeOf(store, group);
  const [from, { system }] = [pointOf(place), place];
  const isLocatedByBalises = !hasLocation(ownValues(group)) && from !== null;
  if (from) moveMembers(store, group, from, move, notices, via);
  if (group.host === null && !isLocatedByBalises) moveNode(store, group.key, move, notices);
  if (!from || !ownValues(group)['mileageDirection']) return;
  const turns = move.turns ?? turnsBetween(store, from, move.to);
  if ((risingAt(store, from, system) === risingAt(store, move.to, system)) === turns)
    notices.push(
      `The mileage runs the other way there, so the orientation of ${labelOf(group)} no longer holds. See Problems.`,
    );
}

function moveBalise(store: Store, balise: Node, group: Node, move: Move, notices: string[]): void {
  const before = lineupOf(store, group);
  const after = before.map((slot) => (slot.node.key === balise.key ? { node: balise, point: move.to } : slot));
  const isLocated = hasLocation(ownValues(balise));
  if (isLocated) moveNode(store, balise.key, move, notices);
  settle(store, group, before, after, notices);
  // Without a location of its own it is placed by the distances, and gets one only if they cannot say where it is.
  const now = isLocated ? move.to : pointOf(placeOf(store, store.node(balise.key) ?? balise));
  if (!now || !isSamePlace(store.topology, now, move.to)) moveNode(store, balise.key, move, notices);
}

/** Where the file gives only a km, that is all that can change. A group's balises change theirs by as much. */
function relabel(store: Store, node: Node, km: Km, notices: string[]): void {
  const shift = km.metres - (placeOf(store, node).mileage ?? km.metres);
  for (const each of [node, ...(isGroup(node) ? membersInService(store, node) : [])]) {
    const { mileage, system, isMileageStated } = placeOf(store, each);
    if (mileage === null || system !== km.system || !isMileageStated) continue;
    relocate(store, each, {
      changes: changesFor(ownValues(each), relabelled(store, each, { system, metres: mileage + shift })),
    });
    notices.push(...noticesAfterMove(store, each));
  }
}

/** A balise's neighbours get their new distances, and its group follows if it is the first. */
export function carryOutMove(store: Store, node: Node, move: Move, via?: string): string[] {
  const notices: string[] = [];
  const group = groupOf(store, node);
  if (isGroup(node)) moveGroup(store, node, move, via, notices);
  else if (group) moveBalise(store, node, group, move, notices);
  else moveNode(store, node.key, move, notices);
  return [...new Set(notices)];
}

/** The elements that a group's balises can reach from a place. */
function legsAround({ topology }: Store, place: Point): Point[] {
  return ([1, -1] as const).flatMap((heading) => legsFrom(topology, place, heading, LONGEST_GROUP));
}

/** The way that is chosen for a group may be one that only its further balises take. */
function journeyOf(store: Store, node: Node, destination: Destination): Journey {
  try {
    return journeyTo(store, node, destination);
  } catch (error) {
    const { via, track, ...rest } = destination;
    if (!(error instanceof Refusal) || !isGroup(node) || (via === undefined && !track)) throw error;
    const journey = unlessRefused(() => journeyTo(store, node, rest));
    const to = journey?.to;
    const isAhead = to && legsAround(store, to).some((point) => isCalled(store, point, via ?? track ?? ''));
    if (!isAhead) throw error;
    return journey;
  }
}

/** Says so if a move by a distance has changed the km by something else, as it does over a jump. */
function leapOfKm(store: Store, before: Position, node: Node, by: number): string[] {
  const after = placeOf(store, store.node(node.key) ?? node);
  if (before.mileage === null || after.mileage === null) return [];
  const isSameLine = before.system === after.system;
  if (isSameLine && Math.abs(after.mileage - before.mileage - by) <= spreadAllowedOver(by)) return [];
  const [from, to] = [before, after].map(({ system = '', mileage }) => kmText(store, { system, metres: mileage ?? 0 }));
  const cause = isSameLine ? 'The mileage jumps on the way' : 'The way leads onto another line';
  return [`${cause}, so ${metres(Math.abs(by))} take ${labelOf(node)} from ${from} to ${to}.`];
}

/** The action Move. */
export function moveAsset(store: Store, asset: Node, destination: Destination): string[] {
  if (!['balise', 'baliseGroup', 'signal', 'signalIS'].includes(asset.tag))
    throw new Refusal(`${labelOf(asset)} has no position to move.`);
  const node = carrierOf(store, asset) ?? asset;
  const notices =
    node === asset ? [] : [`${labelOf(asset)} is part of ${labelOf(node)}, which was moved with all its parts.`];
  const before = placeOf(store, node);
  const journey = journeyOf(store, node, destination);
  if (journey.to)
    notices.push(...carryOutMove(store, node, journey, destination.via ?? (destination.track || undefined)));
  else relabel(store, node, journey.km, notices);
  if (typeof destination.by === 'number') notices.push(...leapOfKm(store, before, node, destination.by));
  return notices;
}
