import type { Values } from '../catalogue/field.ts';
import { round } from '../catalogue/values.ts';
import type { Graph } from '../model.ts';
import type { Node } from '../nodes.ts';
import { GRADES, type NetElement } from './element.ts';
import { ROUNDING } from './known-points.ts';
import { roundingOf, spotsOf, type Spot } from './spots.ts';
import type { Km, Point } from './types.ts';

/** Where on its element a location lies, as far as the file tells. */
export interface Located {
  element: NetElement | undefined;
  share: number | null;
  offset: number | null;
}

/** Where an asset is, worked out from whichever locations and forms its file uses. */
export interface Position extends Located {
  /** The index of the location that tells the place best. */
  spot: number;
  /** The km that the asset is known by, in metres, and the line that it belongs to. */
  mileage: number | null;
  system: string | undefined;
  isMileageStated: boolean;
  isUncertain: boolean;
}

export const NOWHERE: Position = {
  element: undefined,
  share: null,
  offset: null,
  spot: 0,
  mileage: null,
  system: undefined,
  isMileageStated: false,
  isUncertain: false,
};

export function elementOf(model: Graph, host: number | null, { netElementRef }: Spot): NetElement | undefined {
  return netElementRef === undefined ? model.topology.element(host) : model.topology.elementWithId(netElementRef);
}

export function statedKm(model: Graph, { measure, positioningSystemRef: system = '' }: Spot): Km | undefined {
  return measure === undefined ? undefined : { system, metres: round(measure * model.topology.line(system).scale, 6) };
}

export function nearestTo(offsets: number[], near: number): number | undefined {
  return offsets.toSorted((a, b) => Math.abs(a - near) - Math.abs(b - near))[0];
}

function offsetOn(model: Graph, element: NetElement, spot: Spot): number | null {
  if (spot.pos !== undefined) return spot.pos - element.start;
  const { length } = element;
  const byShare = spot.intrinsicCoord === undefined || length === null ? null : spot.intrinsicCoord * length;
  // A share is as good as its digits. Without a stated length it is often one of the drawing, and worth less.
  const doubt = element.hasStatedLength ? roundingOf(spot.intrinsicCoord ?? 0) * (length ?? 0) : Infinity;
  const km = byShare === null || doubt > ROUNDING ? statedKm(model, spot) : undefined;
  const byKm = km && nearestTo(element.mileage(km.system)?.offsetsOf(km.metres, true) ?? [], byShare ?? 0);
  if (byShare === null || byKm === undefined) return byShare ?? byKm ?? null;
  const apart = Math.abs(byKm - byShare);
  return apart > ROUNDING && apart <= doubt + ROUNDING ? byKm : byShare;
}

export function locate(model: Graph, host: number | null, spot: Spot): Located {
  const element = elementOf(model, host, spot);
  const offset = element ? offsetOn(model, element, spot) : null;
  if (!element?.length || offset === null)
    return { element, offset, share: element ? (spot.intrinsicCoord ?? null) : null };
  return { element, offset: round(offset, 6), share: offset / element.length };
}

/** The location that places the asset on the finest level. */
function bestOf(located: Located[]): number {
  const rank = ({ element, offset }: Located): number =>
    element ? (offset === null ? 2 : 0) + Number(element.isCoarse) : 4;
  if (located.length === 1) return 0;
  const ranks = located.map(rank);
  return ranks.indexOf(Math.min(...ranks));
}

interface GradedKm {
  km: Km;
  grade: number;
  rank: number;
}

/** Of the asset's own km, the fittest to be shown. */
function ownKm(model: Graph, spots: Spot[], located: Located[]): GradedKm | undefined {
  let best: GradedKm | undefined;
  spots.forEach((spot, index) => {
    const km = statedKm(model, spot);
    if (!km) return;
    const element = located[index]?.element;
    const grade =
      element?.gradeOf(km.system) ?? (model.topology.line(km.system).isValid ? GRADES.line : GRADES.expired);
    const isBacked = spots.length === 1 || element?.mileage(km.system)?.evidence.isFirm;
    const rank = grade + (isBacked ? 0 : 0.5);
    if (!best || rank < best.rank) best = { km, grade, rank };
  });
  return best;
}

/** The km that the model gives a place, on a line or else on the fittest. */
export function positionAt(element: NetElement, offset: number, system = element.lineAt(offset)): Position {
  const model = system === undefined ? undefined : element.mileage(system);
  const mileage = model?.at(offset) ?? null;
  return {
    element,
    offset: round(offset, 6),
    share: element.length ? offset / element.length : null,
    spot: 0,
    mileage: mileage === null ? null : round(mileage, 3),
    system,
    isMileageStated: false,
    isUncertain: mileage !== null && (element.lengthSource === 'estimate' || model?.isUncertainAt(offset) === true),
  };
}

export function positionOfSpots(model: Graph, host: number | null, spots: Spot[]): Position {
  const located = spots.map((each) => locate(model, host, each));
  const spot = bestOf(located);
  const { element, offset, share } = located[spot] ?? NOWHERE;
  const own = ownKm(model, spots, located);
  if (element && offset !== null && own?.grade !== GRADES.line) {
    const worked = positionAt(element, offset);
    const isFitter = worked.system !== undefined && element.gradeOf(worked.system) < (own?.grade ?? Infinity);
    if (isFitter) return { ...worked, share, spot };
  }
  const [mileage = null, system] = [own?.km.metres, own?.km.system];
  return { element, offset, share, spot, mileage, system, isMileageStated: own !== undefined, isUncertain: false };
}

export function positionOf(model: Graph, node: Pick<Node, 'host'>, values: Values): Position {
  return positionOfSpots(model, node.host, spotsOf(values));
}

export function pointOf(place: {
  element: number | NetElement | null | undefined;
  offset: number | null;
}): Point | null {
  const element = typeof place.element === 'number' ? place.element : place.element?.key;
  return element === undefined || place.offset === null ? null : { element, offset: place.offset };
}
