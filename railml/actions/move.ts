import { groupOf, isGroup, membersInService } from '../assets/groups.ts';
import { carrierOf, placeOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import { isHalfTag, kindOf } from '../catalogue/elements.ts';
import { standsAtPoint } from '../catalogue/kinds/index.ts';
import { refuseIfFixed } from '../edits/constraints.ts';
import { relabelled } from '../edits/move-to-km.ts';
import { moveNode, noticesAfterMove, relocate } from '../edits/place.ts';
import { isCalled } from '../edits/which-way.ts';
import type { Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import type { Move } from '../position/displace.ts';
import { spreadAllowedOver } from '../position/known-points.ts';
import { kmText } from '../position/names.ts';
import { pointOf, type Position } from '../position/position.ts';
import { changesFor, hasLocation } from '../position/spots.ts';
import type { Km } from '../position/types.ts';
import { isSamePlace } from '../position/walk.ts';
import { Refusal } from '../refusal.ts';
import { journeyTo, unlessRefused, type Destination, type Journey } from './destination.ts';
import { lineupOf, settle } from './lineup.ts';
import { moveGroup } from './move-group.ts';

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

function travelTo(store: Store, node: Node, journey: Journey, via: string | undefined): string[] {
  if (journey.to) return carryOutMove(store, node, journey, via);
  const notices: string[] = [];
  relabel(store, node, journey.km, notices);
  return notices;
}

function travel(store: Store, node: Node, destination: Destination): string[] {
  const { via: chosen, track, ...where } = destination;
  const via = chosen ?? (track || undefined);
  let journey: Journey;
  try {
    journey = journeyTo(store, node, destination);
  } catch (refusal) {
    // The way that is named for a group may be one that only its further balises take.
    const mayBeTheirs = refusal instanceof Refusal && isGroup(node) && via !== undefined;
    const own = mayBeTheirs ? unlessRefused(() => journeyTo(store, node, where)) : undefined;
    if (!own?.to || via === undefined) throw refusal;
    const notices = travelTo(store, node, own, via);
    if (!lineupOf(store, node).some(({ point }) => point && isCalled(store, point, via))) throw refusal;
    return notices;
  }
  return travelTo(store, node, journey, via);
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
  if (isHalfTag(asset.tag) || !standsAtPoint(kindOf(store.dialect.version, asset.tag, ownValues(asset))))
    throw new Refusal(`${labelOf(asset)} has no position to move.`);
  refuseIfFixed(store, asset, 'moved');
  const node = carrierOf(store, asset) ?? asset;
  const notices =
    node === asset ? [] : [`${labelOf(asset)} is part of ${labelOf(node)}, which was moved with all its parts.`];
  const before = placeOf(store, node);
  notices.push(...travel(store, node, destination));
  if (typeof destination.by === 'number') notices.push(...leapOfKm(store, before, node, destination.by));
  return notices;
}
