import { round } from '../catalogue/values.ts';
import type { Graph, Node } from '../model.ts';
import type { NetElement } from './element.ts';

export interface Part {
  element: NetElement;
  from: number;
  to: number;
}

export interface Extent {
  parts: Part[];
  /** Null unless every part is known and has a length. */
  length: number | null;
  /** The lowest and the highest mileage. */
  range: [number, number] | null;
}

/** What a track covers. */
export function extentOf(model: Graph, track: Node): Extent {
  const { topology } = model;
  const stretches = track.details.stretches ?? [];
  const itself = track.details.geometry && topology.element(track.key);
  const parts: Part[] = itself ? [{ element: itself, from: 0, to: 1 }] : [];
  const mileages: number[] = [];
  for (const stretch of stretches) {
    const element = topology.elementWithId(stretch.element);
    for (const { measure, system } of [stretch.begin, stretch.end]) {
      if (measure !== undefined && element?.system === undefined) mileages.push(measure * topology.scale(system));
    }
    if (!element) continue;
    const [from, to] = topology.span(element, stretch);
    parts.push({ element, from, to });
  }
  for (const { element, from, to } of parts) {
    mileages.push(
      ...[element.mileageAt(from), element.mileagesAt(to, element.system)[0]].flatMap((mileage) => mileage ?? []),
    );
  }
  const complete =
    parts.length > 0 && parts.length >= stretches.length && parts.every((part) => part.element.length !== null);
  const length = parts.reduce((sum, { element, from, to }) => sum + (to - from) * (element.length ?? 0), 0);
  return {
    parts,
    length: complete ? round(length, 6) : null,
    range: mileages.length > 0 ? [round(Math.min(...mileages), 3), round(Math.max(...mileages), 3)] : null,
  };
}
