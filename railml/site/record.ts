import { membersInService } from '../assets/groups.ts';
import type { EquipmentKey } from '../catalogue/equipment.ts';
import { DISTANCE } from '../catalogue/keys.ts';
import type { DefectSeverity, Result } from '../catalogue/results.ts';
import { numberOf, round } from '../catalogue/values.ts';
import type { Asset, Model } from '../model.ts';
import { offsetsWithKm, placesBeyond } from '../position/find.ts';
import { spreadAllowedOver } from '../position/known-points.ts';
import { systemOf } from '../position/lines.ts';
import { nearestTo, pointOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { routeBetween } from '../position/walk.ts';

/** Empty where it is not known. */
export type Equipment = Record<EquipmentKey, string>;
export const NO_EQUIPMENT: Equipment = { manufacturer: '', product: '', serial: '' };

export const MEASURES = ['mileage', 'distance'] as const;
export type Measure = (typeof MEASURES)[number];

/** In metres. `distance` is to the previous balise of the group. */
export type Measures = Record<Measure, number | null>;

/** What an engineer found at an asset. */
export interface SiteRecord extends Equipment {
  result: Result;
  /** Of the defect that it raises. */
  severity?: DefectSeverity;
  /** The defects that it found still there. It then raises none. */
  confirms?: string[];
  /** The equipment that it only took over from earlier records. That says nothing new of what is fitted. */
  carried?: Partial<Equipment>;
  /** The unit that was taken out, if this one was fitted in its place. */
  replaced?: Equipment;
  note: string;
  measured: Measures;
  /** The design values at that moment, which adopting a measurement replaces. */
  design: Measures;
  photos: string[];
}

export interface Deviation {
  measure: Measure;
  design: number | null;
  measured: number;
  deviation: number | null;
  isBeyondTolerance: boolean;
  /** Whether the railML now has the measured value in place of the design value. */
  isAdopted: boolean;
}

const SAME = 0.0005;
const SMALLEST_JUMP = 1;
/** How far along the track a measured km is looked for. */
const FURTHEST = 1000;

export function predecessorOf(model: Model, balise: Asset): Asset | undefined {
  const group = balise.group === null ? undefined : model.node(balise.group);
  const members = group ? membersInService(model, group) : [];
  return model.asset(members[members.findIndex(({ key }) => key === balise.key) - 1]?.key ?? -1);
}

/** What the railML says now. A distance that it does not state follows from the positions. */
export function designOf(model: Model, asset: Asset): Measures {
  const previous = predecessorOf(model, asset);
  const [from, to] = [previous && pointOf(previous), pointOf(asset)];
  const route = from && to && routeBetween(model.topology, from, to);
  return {
    mileage: numberOf(asset.values['mileage']),
    distance: numberOf(asset.values[DISTANCE]) ?? (route ? round(route.distance, 3) : null),
  };
}

/** Metres from one km to another near an asset. That is their difference, unless the mileage jumps between them. */
function metresBetween(model: Model, asset: Asset, design: number, measured: number): number {
  const { topology } = model;
  const [here, element, system] = [
    pointOf(asset),
    topology.element(asset.element),
    systemOf(model, asset.values) ?? '',
  ];
  const difference = measured - design;
  if (!here || !element || element.isDrawn(system) || Math.abs(difference) < SMALLEST_JUMP) return difference;
  const [from, to] = [design, measured].map((metres): Point | undefined => {
    const km = { system, metres };
    const offset = nearestTo(offsetsWithKm(element, km, here.offset), here.offset);
    return offset === undefined ? placesBeyond(topology, here, km, FURTHEST)[0] : { element: element.key, offset };
  });
  const route = from && to && routeBetween(topology, from, to);
  const rising = from && topology.element(from.element)?.risingAt(from.offset, system);
  const along = route && rising ? route.distance * route.leaving * rising : difference;
  return Math.abs(along - difference) > spreadAllowedOver(along) ? along : difference;
}

/** `asset` is undefined if it is gone. */
export function deviationsOf(
  model: Model,
  asset: Asset | undefined,
  record: SiteRecord,
  tolerance: number,
): Deviation[] {
  const current = asset && designOf(model, asset);
  return MEASURES.flatMap((measure) => {
    const measured = record.measured[measure];
    if (measured === null) return [];
    const agrees = (value: number | null | undefined): boolean =>
      typeof value === 'number' && Math.abs(value - measured) < SAME;
    const isAdopted = agrees(current?.[measure]) && !agrees(record.design[measure]);
    const design = (isAdopted || !current ? record.design : current)[measure];
    const apart = (from: number): number =>
      asset && measure === 'mileage' ? metresBetween(model, asset, from, measured) : measured - from;
    const deviation = design === null ? null : round(apart(design), 3);
    return { measure, design, measured, deviation, isAdopted, isBeyondTolerance: Math.abs(deviation ?? 0) > tolerance };
  });
}
