import { round } from '../catalogue/values.ts';
import type { Graph } from '../model.ts';
import type { NetElement } from './element.ts';
import { ROUNDING } from './known-points.ts';
import { statedKm } from './position.ts';
import { roundingOf, type Spot } from './spots.ts';
import type { Km } from './types.ts';

// The arithmetic of one form of one location in a move.

/** A location as it stood at a known offset, from which its forms are counted on. */
export interface Base {
  spot: Spot;
  offset: number;
}

export function movedPos(element: NetElement, offset: number, base: Base | undefined): number {
  const counted = base?.spot.pos === undefined ? undefined : round(base.spot.pos + round(offset - base.offset, 3), 6);
  const isUsable = counted !== undefined && (element.holds(counted - element.start) || !element.holds(offset));
  return isUsable ? counted : round(element.start + offset, 3);
}

export function movedShare(element: NetElement, length: number, offset: number, base: Base | undefined): number {
  const exact = round(offset / length, 9);
  const share = base?.spot.intrinsicCoord;
  if (!base || share === undefined) return exact;
  const distance = round(offset - base.offset, 3);
  if (distance === 0) return share;
  // With all its new digits, a share that was merely rounded would look wrong.
  const apart = Math.abs(share * length - base.offset);
  if (apart > ROUNDING && apart <= roundingOf(share) * length + ROUNDING && element.hasStatedLength) return exact;
  const counted = round(share + distance / length, 9);
  return (counted >= 0 && counted <= 1) || !element.holds(offset) ? counted : exact;
}

export function movedKm(
  model: Graph,
  element: NetElement,
  system: string,
  offset: number,
  base: Base | undefined,
): number | undefined {
  const mileage = element.mileage(system);
  const stated = base && statedKm(model, base.spot);
  if (!base || stated?.system !== system) {
    const km = mileage?.at(offset) ?? null;
    return km === null ? undefined : round(km, 3);
  }
  if (round(offset - base.offset, 3) === 0) return stated.metres;
  const [before = null, after = null] = [mileage?.at(base.offset, stated.metres), mileage?.at(offset)];
  if (before !== null && after !== null) return round(stated.metres + round(after - before, 3), 6);
  return after === null ? undefined : round(after, 3);
}

export function withKm(model: Graph, spot: Spot, km: Km): Spot {
  const stated = statedKm(model, spot);
  if (stated?.system === km.system && stated.metres === km.metres) return spot;
  const measure = round(km.metres / model.topology.line(km.system).scale, 9);
  return { ...spot, measure, positioningSystemRef: km.system || undefined };
}

/** Forms that are back where they were imported take the imported figures, however those were rounded. */
export function snapped(model: Graph, spot: Spot, imported: Spot | undefined, length: number, within: number): Spot {
  if (!imported || imported.netElementRef !== spot.netElementRef) return spot;
  const scale =
    spot.positioningSystemRef === imported.positioningSystemRef
      ? model.topology.line(spot.positioningSystemRef).scale
      : NaN;
  const near = (key: 'pos' | 'intrinsicCoord' | 'measure', metresPerUnit: number): number | undefined =>
    Math.abs((spot[key] ?? NaN) - (imported[key] ?? NaN)) * metresPerUnit <= within ? imported[key] : spot[key];
  return {
    ...spot,
    pos: near('pos', 1),
    intrinsicCoord: near('intrinsicCoord', length),
    measure: near('measure', scale),
  };
}
