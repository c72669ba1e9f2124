import type { Model } from '../model.ts';
import type { NetElement } from '../position/element.ts';
import { systemOf } from '../position/lines.ts';
import type { Topology } from '../position/topology.ts';
import { extremes } from './layout.ts';

/** A net element with the x of its start and of its end, before it has a lane. */
export interface Piece {
  element: NetElement;
  start: number;
  end: number;
}

const UNKNOWN_LENGTH = 200;
const GAP = 60;

/** The lowest and the highest km of an element, if the file tells more of it than single points. */
export function mileageSpan(element: NetElement | undefined): [number, number] | null {
  const mileage = element?.length && element.lengthSource !== 'estimate' ? element.mileage() : undefined;
  return mileage?.risingAt(0) ? mileage.range() : null;
}

/** An element on its km scale. One that states no range is drawn as far as its own assets' mileage shows it. */
export function pieceByMileage(model: Model, element: NetElement): (Piece & { system: string }) | undefined {
  const range = mileageSpan(element);
  if (range) {
    const [start, end] = element.mileage()?.risingAt(0) === -1 ? [range[1], range[0]] : range;
    return { element, start, end, system: element.systems[0] ?? '' };
  }
  const stating = model
    .assetsOn(element.key)
    .filter(({ values, origins }) => typeof values['mileage'] === 'number' && !origins['mileage']);
  const system = systemOf(model, stating[0]?.values) ?? '';
  const known = [
    ...stating
      .filter(({ values }) => (systemOf(model, values) ?? '') === system)
      .map(({ share, values }) => ({ share: share ?? 0.5, mileage: Number(values['mileage']) })),
    ...element.statements.flatMap(({ system: own, isFirm, share = 0.5, km }) =>
      own === system && isFirm ? { share, mileage: km } : [],
    ),
  ].sort((a, b) => a.share - b.share);
  if (stating.length === 0) return undefined;
  const [left, right] = extremes(known.map(({ mileage }) => mileage));
  const spare = Math.max(0, GAP - (right - left)) / 2;
  const isFalling = (known[0]?.mileage ?? 0) > (known.at(-1)?.mileage ?? 0);
  return {
    element,
    system,
    start: isFalling ? right + spare : left - spare,
    end: isFalling ? left - spare : right + spare,
  };
}

export function xOnPiece({ element, start, end }: Piece, offset: number): number {
  return start + ((end - start) * offset) / (element.length ?? UNKNOWN_LENGTH);
}

/** Lays elements end to end by their lengths. Networks that do not touch follow each other. */
export function piecesByLength(topology: Topology, elements: NetElement[]): Piece[] {
  const waiting = new Map(elements.map((element) => [element.key, element]));
  const pieces: Piece[] = [];
  let edge = 0;
  for (const first of waiting.values()) {
    waiting.delete(first.key);
    const network: Piece[] = [{ element: first, start: 0, end: first.length ?? UNKNOWN_LENGTH }];
    for (const piece of network) {
      for (const { offset, heading, to, arriving } of topology.exits(piece.element, UNKNOWN_LENGTH)) {
        const element = waiting.get(to.element);
        if (!element) continue;
        waiting.delete(element.key);
        const sense = Math.sign(piece.end - piece.start) * heading * arriving;
        const start = xOnPiece(piece, offset) - sense * to.offset;
        network.push({ element, start, end: start + sense * (element.length ?? UNKNOWN_LENGTH) });
      }
    }
    const [left, right] = extremes(network.flatMap(({ start, end }) => [start, end]));
    for (const { element, start, end } of network)
      pieces.push({ element, start: start - left + edge, end: end - left + edge });
    edge += right - left + GAP;
  }
  return pieces;
}
