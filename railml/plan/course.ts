import type { NetElement } from '../position/element.ts';
import { boxAround, interpolate, Polyline, type Box, type Xy } from './geometry.ts';

/** A share of an element whose distance along the drawn line is settled. */
export interface Knot {
  share: number;
  distance: number;
  /** The asset that stood there in the imported file. Without one, it is a junction or an end. */
  key?: number;
}

/** How one net element is drawn. The plan is not to scale, so its shares lie evenly only between two knots. */
export class Course {
  readonly element: NetElement;
  /** From the element's start to its end. */
  readonly line: Polyline;
  readonly box: Box;
  readonly knots: Knot[];
  readonly #shares: number[];
  readonly #distances: number[];
  readonly #junctions: Map<number, number>;

  /** `knots` are in order, and have both ends. */
  constructor(element: NetElement, line: Polyline, knots: Knot[]) {
    [this.element, this.line, this.knots] = [element, line, knots];
    this.box = boxAround(line.points);
    this.#shares = knots.map(({ share }) => share);
    this.#distances = knots.map(({ distance }) => distance);
    this.#junctions = new Map(
      knots.flatMap(({ key, share, distance }) => (key === undefined ? [[share, distance]] : [])),
    );
  }

  distanceAt(share: number): number {
    return this.#junctions.get(share) ?? interpolate(this.#shares, this.#distances, share);
  }

  shareAt(distance: number): number {
    return interpolate(this.#distances, this.#shares, distance);
  }

  pointAt(share: number): Xy {
    return this.line.at(this.distanceAt(share));
  }

  between(from: number, to: number): Xy[] {
    return this.line.between(this.distanceAt(from), this.distanceAt(to));
  }
}

/** By the key of the net element. */
export type Courses = Map<number, Course>;
