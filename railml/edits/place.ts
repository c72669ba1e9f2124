import { carrierOf, importedPlacing, importedPoint, placeOf, placingOf } from '../assets/place.ts';
import { metres } from '../catalogue/display.ts';
import { round } from '../catalogue/values.ts';
import type { Model, Store } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { displaced, type Move, type Placing } from '../position/displace.ts';
import { turned, turnsBetween } from '../position/facing.ts';
import { formName, formsLeftBehind, formsOf, isContradictory } from '../position/forms.ts';
import { withKm } from '../position/moved-forms.ts';
import { pointOf, positionAt, positionOfSpots } from '../position/position.ts';
import { changesFor, hasLocation, OTHER_SPOTS, spotText, type Spot } from '../position/spots.ts';
import type { Km, Point } from '../position/types.ts';
import { isSamePlace } from '../position/walk.ts';
import { isRailml2 } from '../version.ts';
import { checkTogether, refuseIfFixed } from './constraints.ts';
import { change, type Changes } from './entity.ts';
import { moveToTrack } from './rehouse.ts';

/** What is stored of an asset's place. */
export const POSITION_KEYS = ['netElementRef', 'pos', 'intrinsicCoord', 'measure', 'positioningSystemRef', OTHER_SPOTS];

/** The values that put an asset at a new place, and in railML 2 the track that it then lies in. */
export interface Relocation {
  changes: Changes;
  host?: number;
}

/** Two figures this close are one place, rounded differently. */
const SAME = 0.01;

/** A first location, in every form that the file allows and that can be told for certain. */
export function newSpot(model: Model, point: Point, km?: Km, line?: string): Spot {
  const element = model.topology.element(point.element);
  if (!element) return {};
  const { version } = model.dialect;
  const pos = round(element.start + point.offset, 3);
  const spot: Spot = isRailml2(version)
    ? { pos }
    : {
        netElementRef: element.id,
        pos: version !== '3.3' && (element.hasStatedLength || !element.length) ? pos : undefined,
        intrinsicCoord: element.length ? round(point.offset / element.length, 9) : undefined,
      };
  const { mileage, system, isUncertain } = positionAt(
    element,
    point.offset,
    line !== undefined && element.mileage(line) ? line : undefined,
  );
  const label =
    km ?? (mileage === null || system === undefined || isUncertain ? undefined : { system, metres: mileage });
  return label && (label.system || isRailml2(version)) ? withKm(model, spot, label) : spot;
}

/** No form is added unasked, unless the place or the km that was asked for would be lost without it. */
function withNeededForms(model: Model, { host, spots }: Placing, move: Move): Spot[] {
  const place = positionOfSpots(model, host, spots);
  const [main = {}, lead] = [spots[0], spots[place.spot]];
  const { km, to } = move;
  if (
    km &&
    main.measure === undefined &&
    place.system === km.system &&
    Math.abs((place.mileage ?? Infinity) - km.metres) > SAME
  )
    return spots.with(0, withKm(model, main, km));
  if (!lead || lead.pos !== undefined || lead.intrinsicCoord !== undefined) return spots;
  const isThere = place.element?.key !== to.element || Math.abs((place.offset ?? Infinity) - to.offset) <= SAME;
  return isThere ? spots : spots.with(place.spot, { ...lead, intrinsicCoord: newSpot(model, to).intrinsicCoord });
}

/** Back at its imported place, an asset drops the forms that only its absence made necessary. */
function withoutAddedForms(spots: Spot[], imported: Spot[]): Spot[] {
  return spots.map((spot, index) => {
    const original = imported[index] ?? spot;
    const trimmed = Object.fromEntries(
      Object.entries(spot).filter(([key]) => original[key as keyof Spot] !== undefined),
    );
    const isOriginal =
      spotText({ ...trimmed, applicationDirection: original.applicationDirection }) === spotText(original);
    return isOriginal ? { ...trimmed, applicationDirection: spot.applicationDirection } : spot;
  });
}

function firstLocation(model: Model, node: Node, move: Move): Spot {
  const carrier = carrierOf(model, node);
  const [lent] = carrier ? placingOf(carrier).spots : [];
  const from = pointOf(placeOf(model, node));
  const turns = move.turns ?? (from !== null && turnsBetween(model, from, move.to));
  const direction = turns ? turned(lent?.applicationDirection) : lent?.applicationDirection;
  return { ...newSpot(model, move.to, move.km), applicationDirection: direction };
}

/** Works out every stored form of an asset's place after a move. */
export function planRelocation(model: Model, node: Node, asked: Move): Relocation {
  const [values, imported] = [ownValues(node), importedPlacing(model, node.key)];
  const [from, home] = [pointOf(placeOf(model, node)), importedPoint(model, node)];
  const isBack =
    home !== null &&
    from !== null &&
    isSamePlace(model.topology, home, asked.to) &&
    !isSamePlace(model.topology, home, from);
  // The two sides of a joint are one place, and the asset was imported on one of them.
  const crossesBack = isBack && home.element !== asked.to.element;
  const turns =
    crossesBack && asked.turns !== undefined ? asked.turns !== turnsBetween(model, asked.to, home) : asked.turns;
  const move = isBack ? { ...asked, to: home, turns } : asked;
  const host = node.host === null ? null : move.to.element;

  if (isBack && !hasLocation(model.sourceValues(node.key))) return { changes: { netElementRef: null } };
  if (!hasLocation(values))
    return { changes: changesFor(values, [firstLocation(model, node, move)]), host: host ?? undefined };
  const moved = withNeededForms(model, { host, spots: displaced(model, placingOf(node), imported, move) }, move);
  const spots = isBack && imported ? withoutAddedForms(moved, imported.spots) : moved;
  return { changes: changesFor(values, spots), host: host ?? undefined };
}

/** What the user should know about an asset that has just been moved from where `before` was. */
export function noticesAfterMove(model: Model, before: Node): string[] {
  const node = model.node(before.key);
  if (!node || !hasLocation(ownValues(node))) return [];
  const [was, is] = [placingOf(before), placingOf(node)];
  if (JSON.stringify(was) === JSON.stringify(is)) return [];
  const [name, earlier, place] = [labelOf(node), placeOf(model, before), placeOf(model, node)];
  const notices = formsLeftBehind(model, was, is).map(
    (form) =>
      `The ${formName(model, is, form)} of ${name} could not be worked out for the new place, and is as it was.`,
  );
  const wrong = formsOf(model, is, place).find((form) => isContradictory(form) && form.element?.hasStatedLength);
  if (wrong)
    notices.push(
      `The ${formName(model, is, wrong)} of ${name} is still ${metres(Math.abs(wrong.error ?? 0))} off its place. Problems offers to correct that.`,
    );
  const isDrawn = [earlier, place].some(({ element, system }) => element?.isDrawn(system));
  if (isDrawn && (place.isMileageStated || place.element?.lengthSource === 'estimate'))
    notices.push(`The file’s mileage and lengths do not add up around ${name}, so it was moved by its mileage.`);
  else if (isDrawn || place.isUncertain || place.element?.mileage(place.system)?.hiddenJumps.length)
    notices.push(
      `The file’s mileage and lengths do not add up around ${name}, so its new place was counted from the nearest known point.`,
    );
  const hasMoved = JSON.stringify(pointOf(earlier)) !== JSON.stringify(pointOf(place));
  if (hasMoved && ownValues(node)['coordinates'])
    notices.push('The map coordinates are as they were: Trackside cannot work them out.');
  if (hasMoved && ownValues(node)['extent'])
    notices.push(
      `The ${String(ownValues(node)['extent'])} of ${name} is as it was: Trackside moves only spot locations.`,
    );
  return [...new Set(notices)];
}

export function relocate(store: Store, node: Node, { changes, host }: Relocation): void {
  checkTogether(store, node, changes);
  change(store, node, changes);
  const track = host === undefined || host === node.host ? undefined : store.node(host);
  if (track) moveToTrack(store, node, track);
}

/** Moves one entity, and adds to `notices` what could not be brought along. */
export function moveNode(store: Store, key: number, move: Move, notices: string[]): void {
  const node = store.node(key);
  if (!node) return;
  refuseIfFixed(store, node, 'moved');
  relocate(store, node, planRelocation(store, node, move));
  notices.push(...noticesAfterMove(store, node));
}
