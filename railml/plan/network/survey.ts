import { group, pairs } from 'd3-array';
import type { NetElement } from '../../position/element.ts';
import type { Heading } from '../../position/types.ts';
import { Network, type Junction, type Leg } from './network.ts';
import { Parity } from './parity.ts';

/** A place at which a net element ends or is cut, with the legs that leave it towards the start (-1) and the end (1). */
export interface Cut {
  legs: Partial<Record<Heading, Leg>>;
}

/** Metres, for an element of which the file tells no length. */
const USUAL_LENGTH = 200;

/** Only what the topology states counts here, as what is worked out from assets would change with their edits. */
function metresOf(element: NetElement, scaleOf: (system: string) => number): number {
  const { length, marks = [], drawn = 0 } = element.node.details.geometry ?? {};
  const own = marks.filter(([, system]) => system === marks[0]?.[1]).sort((a, b) => a[0] - b[0]);
  const [first, last] = [own[0], own.at(-1)];
  const byKm = first && last && last[0] > first[0] ? Math.abs(last[2] - first[2]) * scaleOf(first[1]) : 0;
  // Parallel tracks differ a little in length, and stay side by side by their km.
  if (length && Math.abs(byKm - length) > length / 10) return length;
  // A drawing's unit is not known, so its lengths only tell the longer from the shorter.
  return byKm || (drawn > 1 ? (2 * USUAL_LENGTH * drawn) / (drawn + 2 * USUAL_LENGTH) : USUAL_LENGTH);
}

/** Collects what a file says of how its elements join, and makes a network of it. */
export class Survey {
  readonly #network = new Network();
  readonly #scaleOf: (system: string) => number;
  readonly #cuts = new Map<number, Map<number, Cut>>();
  readonly #places = new Parity<Cut | Leg>();
  /** Alike are those that lead off to the same side. */
  readonly #sides = new Parity<Cut | Leg>();
  readonly #contradictory: Cut[] = [];
  readonly #facts: [Cut | Leg, (junction: Junction) => void][] = [];

  constructor(scaleOf: (system: string) => number) {
    this.#scaleOf = scaleOf;
  }

  /** Adds an element, cut at these shares. */
  add(element: NetElement, shares: number[]): void {
    const inOrder = [...new Set([0, ...shares, 1])].sort((a, b) => a - b);
    const cuts = inOrder.map((share): [number, Cut] => [share, { legs: {} }]);
    const metres = metresOf(element, this.#scaleOf);
    for (const [[from, before], [to, after]] of pairs(cuts)) {
      const edge = this.#network.addEdge([{ element, from, to, metres: metres * (to - from) }]);
      this.#attach(before, 1, edge.start);
      this.#attach(after, -1, edge.end);
    }
    this.#cuts.set(element.key, new Map(cuts));
  }

  #attach(cut: Cut, heading: Heading, leg: Leg): void {
    cut.legs[heading] = leg;
    this.#places.relate(cut, leg);
    this.#sides.relate(cut, leg, heading === 1);
  }

  cutAt(element: number | undefined, share: number): Cut | undefined {
    return this.#cuts.get(element ?? -1)?.get(share);
  }

  /** Two cuts are one place, though no train passes from one to the other. */
  touch(a: Cut, b: Cut): void {
    this.#places.relate(a, b);
  }

  /** A train that reaches one cut with a heading goes on from the other with the second heading. */
  join(a: Cut, reaching: Heading, b: Cut, goingOn: Heading): void {
    this.touch(a, b);
    if (!this.#sides.relate(a, b, reaching === goingOn)) this.#contradictory.push(a);
  }

  /** Notes something of a junction, for when all that belongs to it is known. */
  note(at: Cut | Leg, fact: (junction: Junction) => void): void {
    this.#facts.push([at, fact]);
  }

  /** `unsided` are the junctions at which the file lets trains pass between legs that must lie on one side. */
  finish(): { network: Network; unsided: Set<Junction> } {
    const network = this.#network;
    const placeOf = (item: Cut | Leg): Cut | Leg => this.#places.rootOf(item)[0];
    const junctions = new Map<Cut | Leg, Junction>();
    for (const [place, legs] of group(
      network.edges.flatMap((edge) => edge.legs),
      placeOf,
    )) {
      junctions.set(place, network.addJunction(legs, 'real'));
      const ways = [...new Set(legs.map((leg) => this.#sides.rootOf(leg)[0]))];
      for (const leg of legs) {
        const [way, isOpposite] = this.#sides.rootOf(leg);
        [leg.way, leg.side] = [ways.indexOf(way), isOpposite ? -1 : 1];
      }
    }
    for (const [at, fact] of this.#facts) {
      const junction = junctions.get(placeOf(at));
      if (junction) fact(junction);
    }
    return { network, unsided: new Set(this.#contradictory.flatMap((cut) => junctions.get(placeOf(cut)) ?? [])) };
  }
}
