import type { Edge, Junction, Network } from '../network/network.ts';
import { Queue, type Stop } from './stops.ts';
import type { Widths } from './widths.ts';

// A first x for everything, in the order of its metres on whichever track: what lies at one km stands side by side,
// all has its room, and plain line shrinks.

type Event = { along: number } & ({ junction: Junction } | { edge: Edge; stop: Stop });

/** Metres within which things on different tracks count as abreast. */
const ABREAST = 1;

/** 100 m take 35 pixels, 1 km 110, and 10 km 200. */
function shrunk(metres: number): number {
  return 40 * Math.log1p(Math.max(0, metres) / 70);
}

function eventsOf({ edges, junctions }: Network, widths: Widths): Event[] {
  const stopsAlong = (edge: Edge): Event[] => {
    const [from, to, { metres }] = [edge.start.junction.along, edge.end.junction.along, edge];
    // A stop at an edge's very end still comes before the junction.
    return widths
      .stopsOn(edge)
      .map((stop) => ({ along: Math.min(to - 1e-6, from + ((to - from) * stop.metres) / metres), edge, stop }));
  };
  return [...junctions.map((junction) => ({ along: junction.along, junction })), ...edges.flatMap(stopsAlong)].sort(
    (a, b) => a.along - b.along,
  );
}

/** Events that are abreast get one x, as long as no two of them are on one edge. */
function inRanks(events: Event[]): Event[][] {
  const ranks: Event[][] = [];
  let waiting: Event[] = [];
  const flush = (): void => {
    const [depths, first] = [new Map<Edge, number>(), ranks.length];
    for (const event of waiting) {
      const edges = 'edge' in event ? [event.edge] : event.junction.legs.map(({ edge }) => edge);
      const depth = Math.max(...edges.map((edge) => depths.get(edge) ?? 0));
      for (const edge of edges) depths.set(edge, depth + 1);
      (ranks[first + depth] ??= []).push(event);
    }
    waiting = [];
  };
  for (const event of events) {
    if (event.along - (waiting[0]?.along ?? Infinity) > ABREAST) flush();
    waiting.push(event);
  }
  flush();
  return ranks;
}

/** Sets each stop's x, and gives the junctions with theirs from left to right. */
export function spaceByMetres(network: Network, widths: Widths): Map<Junction, number> {
  const [xs, queues] = [new Map<Junction, number>(), new Map<Edge, Queue>()];
  const earliest = (event: Event): number[] =>
    'stop' in event
      ? [queues.get(event.edge)?.earliest(event.stop) ?? 0]
      : event.junction.ins.flatMap((leg) => [
          (queues.get(leg.edge)?.end ?? 0) + widths.marginOf(leg),
          (xs.get(leg.far.junction) ?? 0) + widths.leastWidth(leg.edge),
        ]);
  let [x, reached] = [0, 0];
  for (const rank of inRanks(eventsOf(network, widths))) {
    const along = Math.max(reached, rank[0]?.along ?? 0);
    x = rank.flatMap(earliest).reduce((a, b) => Math.max(a, b), x + shrunk(along - reached));
    reached = along;
    for (const event of rank) {
      if ('stop' in event) event.stop.x = queues.get(event.edge)?.place(event.stop, x) ?? x;
      else {
        xs.set(event.junction, x);
        for (const leg of event.junction.outs) queues.set(leg.edge, new Queue(x + widths.marginOf(leg)));
      }
    }
  }
  return xs;
}
