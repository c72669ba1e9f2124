import { clamp } from '../geometry.ts';
import type { Edge, Junction, Network } from '../network/network.ts';

/** How many edges above and below a junction its level is kept clear of. */
const NEIGHBOURS = 4;
/** Metres between a bridge and the junction that needs it. */
export const BRIDGE_LEAD = 30;

/** The edges at one x, from the top down, as that x moves from left to right. It notes what lay beside what. */
export class Front {
  readonly edges: Edge[] = [];
  /** Junctions that follow each other in one space between two edges, and so must be drawn in that order. */
  readonly successions: [Junction, Junction][] = [];
  /** Places at which all edges may change their level together, each from the top down. */
  readonly bends: Junction[][] = [];
  readonly #network: Network;
  readonly #passed: Junction[] = [];
  /** For the space above each edge and below the last: the latest junction in it or on its border. */
  readonly #latest: (Junction | undefined)[] = [undefined];

  constructor(network: Network) {
    this.#network = network;
  }

  /** The junction's legs on the left lie in the list from `at` on, and those on the right take their place. */
  take(junction: Junction, at: number): void {
    const { ins, outs } = junction;
    junction.above = this.edges.slice(Math.max(0, at - NEIGHBOURS), at);
    junction.below = this.edges.slice(at + ins.length, at + ins.length + NEIGHBOURS);
    this.edges.splice(at, ins.length, ...outs.map(({ edge }) => edge));
    const before = this.#latest.splice(at, ins.length + 1, junction, ...outs.map(() => junction));
    for (const earlier of new Set(before)) if (earlier) this.successions.push([earlier, junction]);
    this.#passed.push(junction);
  }

  /** The part of an edge that is behind becomes an edge of its own, and it is that which earlier junctions lie beside. */
  #cutAt(edge: Edge, along: number): Edge {
    const [from, to] = [edge.start.junction.along, edge.end.junction.along];
    const first = this.#network.cutOff(edge, clamp((along - from) / (to - from) || 0, 0.02, 0.98));
    const since = this.#passed.slice(this.#passed.lastIndexOf(first.start.junction));
    for (const neighbours of since.flatMap(({ above, below }) => [above, below]))
      if (neighbours.includes(edge)) neighbours[neighbours.indexOf(edge)] = first;
    return first;
  }

  /** Cuts edges, and joins them again at a new junction in the reverse order. */
  #interrupt(edges: [Edge, ...Edge[]], role: Junction['role'], along: number): Junction {
    const ins = edges.map((edge) => this.#cutAt(edge, along).end);
    const outs = edges.map(({ start }) => start).reverse();
    const junction = this.#network.addJunction([...ins, ...outs], role);
    const { part, group } = edges[0].end.junction;
    Object.assign(junction, { ins, outs, along, part, group });
    for (const leg of ins) leg.side = -1;
    this.take(junction, this.edges.indexOf(edges[0]));
    return junction;
  }

  /** Brings the edges into another order with bridges, one neighbour at a time, shortly before `along`. */
  rearrange(wanted: Edge[], along: number): void {
    wanted.forEach((edge, place) => {
      if (this.edges[place] === edge) return;
      for (let at = this.edges.indexOf(edge); at > place; at--) {
        const pair: [Edge, Edge] = [this.edges[at - 1] ?? edge, edge];
        const since = Math.max(...pair.map(({ start }) => start.junction.along));
        this.#interrupt(pair, 'bridge', Math.max((since + along) / 2, along - BRIDGE_LEAD));
      }
    });
  }

  /** The bends are a column of their own, so none of them lies beside an edge. */
  allowBends(along: number): void {
    const column = [...this.edges].map((edge) => this.#interrupt([edge], 'bend', along));
    for (const bend of column) [bend.above, bend.below] = [[], []];
    this.bends.push(column);
  }
}
