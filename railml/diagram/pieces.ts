import type { NetElement } from '../position/element.ts';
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

export function piecesByMileage(elements: NetElement[]): Piece[] {
  return elements.flatMap((element) => {
    const range = element.mileageRange(element.system);
    if (!range) return [];
    const [start, end] = element.risingHeading(0) === -1 ? [range[1], range[0]] : range;
    return { element, start, end };
  });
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
