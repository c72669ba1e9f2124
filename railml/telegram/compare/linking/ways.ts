import type { Model } from '../../../model.ts';
import type { Heading, Point, Run } from '../../../position/types.ts';
import { SLACK, type Leg } from '../../../position/walk.ts';

// Linking holds for the route that is set, which the design does not tell. So every route is followed.

export interface Departure extends Point {
  heading: Heading;
}

export interface Arrival extends Departure {
  /** The heading with which the way set out. */
  leaving: Heading;
  metres: number;
  path: Run[];
}

interface TracedLeg extends Leg {
  /** The leg before, and the offset at which that was left. */
  before?: [leg: TracedLeg, offset: number];
}

const MOST_LEGS = 20_000;

function arrivalAt(last: TracedLeg, offset: number): Arrival {
  const path: Run[] = [];
  let leaving = last.heading;
  for (let step: TracedLeg['before'] = [last, offset]; step; step = step[0].before) {
    const [leg, to] = step;
    path.push({ element: leg.element, from: leg.offset, to });
    leaving = leg.heading;
  }
  const metres = last.travelled + Math.abs(offset - last.offset);
  return { element: last.element, offset, heading: last.heading, leaving, metres, path: path.reverse() };
}

/** The ways that a train can take without reversing: all up to `exact` metres, and the shortest up to `furthest`. */
export class Ways {
  /** False if there are too many, or an element on one has no length. */
  isComplete = true;
  readonly #model: Model;
  readonly #legs: TracedLeg[];

  constructor(model: Model, departures: Departure[], exact: number, furthest = exact) {
    this.#model = model;
    this.#legs = departures.map(({ element, offset, heading }) => ({ element, offset, heading, travelled: 0 }));
    const shortest = new Map<string, number>();
    for (const leg of this.#legs) {
      const element = model.topology.element(leg.element);
      this.isComplete &&= element?.length !== null && this.#legs.length < MOST_LEGS;
      if (this.#legs.length >= MOST_LEGS) break;
      for (const exit of element ? model.topology.exits(element) : []) {
        const ahead = (exit.offset - leg.offset) * leg.heading;
        const travelled = leg.travelled + Math.max(0, ahead);
        if (exit.heading !== leg.heading || ahead < -SLACK || travelled > furthest) continue;
        const entry = [
          exit.to.element,
          exit.to.offset,
          exit.arriving,
          travelled > exact || travelled.toFixed(2),
        ].join();
        const known = shortest.get(entry);
        if (known !== undefined && (travelled <= exact || known <= travelled)) continue;
        shortest.set(entry, travelled);
        this.#legs.push({ ...exit.to, heading: exit.arriving, travelled, before: [leg, exit.offset] });
      }
    }
  }

  get elements(): number[] {
    return [...new Set(this.#legs.map(({ element }) => element))];
  }

  /** Of the ways to a point, the one whose length is nearest to `metres`. */
  to(point: Point, metres: number): Arrival | undefined {
    let best: { leg: TracedLeg; off: number } | undefined;
    for (const leg of this.#legs) {
      const ahead = (point.offset - leg.offset) * leg.heading;
      const off = Math.abs(leg.travelled + ahead - metres);
      if (leg.element === point.element && ahead >= -SLACK && off < (best?.off ?? Infinity)) best = { leg, off };
    }
    return best && arrivalAt(best.leg, point.offset);
  }

  #endOf({ element, heading }: Leg): number {
    return heading === 1 ? (this.#model.topology.element(element)?.length ?? Infinity) : 0;
  }

  /** A place that lies so far ahead, if a way goes that far. */
  after(metres: number): Arrival | undefined {
    const left = ({ travelled }: Leg): number => metres - travelled;
    const leg = this.#legs.find((each) => left(each) >= 0 && left(each) <= Math.abs(this.#endOf(each) - each.offset));
    return leg && arrivalAt(leg, leg.offset + left(leg) * leg.heading);
  }

  /** Where a way runs off the edge of the railML within so many metres: at an end without a buffer stop. */
  edgeWithin(metres: number): Arrival | undefined {
    const { topology } = this.#model;
    const leg = this.#legs.find((each) => {
      const [element, end] = [topology.element(each.element), this.#endOf(each)];
      if (!element || each.travelled + Math.abs(end - each.offset) > metres) return false;
      const isJoined = topology
        .exits(element)
        .some((exit) => exit.heading === each.heading && Math.abs(exit.offset - end) <= SLACK);
      const isAtThisEnd = (offset: number | null): boolean =>
        Math.abs((offset ?? NaN) - end) < (element.length ?? 0) / 2;
      return (
        !isJoined &&
        !this.#model.assetsOn(each.element).some(({ kind, offset }) => kind === 'buffer-stops' && isAtThisEnd(offset))
      );
    });
    return leg && arrivalAt(leg, this.#endOf(leg));
  }
}
