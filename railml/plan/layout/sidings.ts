import { least } from 'd3-array';
import type { Edge, Junction, Leg, Network } from '../network/network.ts';

/** An edge beyond which all tracks end. Such a siding can be drawn shorter, to let another line pass its end. */
export interface Siding {
  /** Its leg on the side of those ends. */
  outer: Leg;
  /** To the furthest of them. */
  metres: number;
}

/** Takes the network apart from its ends, the shortest first, so that a line without loops remains to the last. */
export function findSidings({ junctions }: Network): Map<Edge, Siding> {
  const sidings = new Map<Edge, Siding>();
  const ends = new Set<Siding>();
  const offer = ({ legs }: Junction): void => {
    const [outer, another] = legs.filter(({ edge }) => !sidings.has(edge));
    const beyond = Math.max(0, ...legs.map(({ edge }) => sidings.get(edge)?.metres ?? 0));
    if (outer && !another) ends.add({ outer, metres: beyond + outer.edge.metres });
  };
  junctions.forEach(offer);
  for (let end = least(ends, ({ metres }) => metres); end; end = least(ends, ({ metres }) => metres)) {
    ends.delete(end);
    if (sidings.has(end.outer.edge)) continue;
    sidings.set(end.outer.edge, end);
    offer(end.outer.far.junction);
  }
  return sidings;
}

/** The order of junctions in which a siding, with all beyond it, no longer reaches past a junction. */
export function shortened(order: Junction[], { outer }: Siding, obstacle: Junction): Junction[] {
  const beyond = new Set([outer.junction]);
  for (const { legs } of beyond) for (const leg of legs) if (leg !== outer) beyond.add(leg.far.junction);
  const at = order.indexOf(obstacle);
  const [before, after] = [order.slice(0, at), order.slice(at + 1)];
  const isBeyond = (junction: Junction): boolean => beyond.has(junction);
  const stays = (junction: Junction): boolean => !beyond.has(junction);
  const stillPasses = before.includes(outer.edge.start.junction) && after.includes(outer.edge.end.junction);
  if (!stillPasses || isBeyond(obstacle)) return order;
  return outer === outer.edge.end
    ? [...before, ...after.filter(isBeyond), obstacle, ...after.filter(stays)]
    : [...before.filter(stays), obstacle, ...before.filter(isBeyond), ...after];
}
