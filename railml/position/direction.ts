import type { Direction } from './build-mileage.ts';
import { agreedHeading, ROUNDING, type KnownPoint } from './known-points.ts';
import type { Exit, Heading } from './types.ts';

// Some exporters state the mileage at one place of an element only. It runs on from there metre for
// metre, and the neighbours tell which way.

/** How many joints away a neighbour is still asked. */
export const FURTHEST_NEIGHBOUR = 5;
/** For an element without a length. Distances across it then bear nothing out, but the order still does. */
const ASSUMED_LENGTH = 1000;

interface Measured {
  key: number;
  knownPoints(system: string): KnownPoint[];
}

/** Elements, and how they join. */
export interface Network<E> {
  element(key: number): E | undefined;
  exits(element: E, assumedLength?: number): Exit[];
}

/** An element as it lies on the asking element's axis, if that were drawn on through the joints. */
interface Laid<E> {
  element: E;
  origin: number;
  sense: Heading;
}

/** The nearest known points beyond the element, on each way that a train can take with this heading. */
function pointsBeyond<E extends Measured>(
  topology: Network<E>,
  start: E,
  heading: Heading,
  system: string,
  own: KnownPoint,
): KnownPoint[] {
  const found: KnownPoint[] = [];
  const seen = new Set([start.key]);
  let front: Laid<E>[] = [{ element: start, origin: 0, sense: 1 }];
  for (let joints = 0; joints < FURTHEST_NEIGHBOUR; joints++) {
    front = front.flatMap(({ element, origin, sense }) =>
      topology.exits(element, ASSUMED_LENGTH).flatMap((exit): Laid<E>[] => {
        const next = topology.element(exit.to.element);
        if (!next || exit.heading * sense !== heading || seen.has(next.key)) return [];
        seen.add(next.key);
        const nextSense = (heading * exit.arriving) as Heading;
        const nextOrigin = origin + sense * exit.offset - nextSense * exit.to.offset;
        const [nearest] = next
          .knownPoints(system)
          .map((point) => ({ ...point, offset: nextOrigin + nextSense * point.offset }))
          .filter(({ offset }) => (offset - own.offset) * heading > ROUNDING)
          .sort((a, b) => (a.offset - b.offset) * heading);
        if (nearest) found.push(nearest);
        return nearest ? [] : [{ element: next, origin: nextOrigin, sense: nextSense }];
      }),
    );
  }
  return found;
}

function unanimous(votes: (number | undefined)[]): Heading | undefined {
  const [only, other] = new Set(votes.filter(Boolean));
  return other === undefined ? (only as Heading | undefined) : undefined;
}

/** The way in which the mileage rises along an element, by the known points of the elements around it. */
export function directionByNeighbours<E extends Measured>(
  topology: Network<E>,
  element: E,
  system: string,
): Direction | undefined {
  const points = element.knownPoints(system).toSorted((a, b) => a.offset - b.offset);
  const pairs = ([-1, 1] as const).flatMap((heading) => {
    const own = heading === 1 ? points.at(-1) : points[0];
    return own ? pointsBeyond(topology, element, heading, system, own).map((other) => ({ own, other })) : [];
  });
  const agreed = unanimous(pairs.map(({ own, other }) => agreedHeading(own, other)));
  if (agreed) return { rising: agreed, isSure: true };
  const ordered = unanimous(
    pairs.map(({ own, other }) => Math.sign((other.km - own.km) * (other.offset - own.offset))),
  );
  return ordered && { rising: ordered, isSure: false };
}
