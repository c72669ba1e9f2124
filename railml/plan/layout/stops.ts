import { group } from 'd3-array';
import type { Edge, Network } from '../network/network.ts';

/** The room that an asset needs on its element, as seen towards the element's end. */
export interface Claim {
  key: number;
  element: number;
  share: number;
  /** On the track's left (-1), on the track (0), or on its right (1). */
  row: number;
  /** Whether it reaches over all three, as a level crossing does. */
  isAcross?: boolean;
  /** Pixels before and after its place. */
  before: number;
  after: number;
}

/** A place on an edge that gets an x of its own: an asset, or with no key the joint of two pieces. */
export interface Stop extends Omit<Claim, 'key' | 'element'> {
  key?: number;
  /** The index of the edge's piece that it lies on, or that ends here. */
  piece: number;
  /** From the edge's start. */
  metres: number;
  x: number;
}

export type Stops = Map<Edge, Stop[]>;

/** Pixels between two things that follow each other on different sides of the track. */
const HAIR = 2;
/** Joints have a row of their own, so that every element has some width, however short it is. */
const JOINTS = 2;
/** So have the ends of platforms, on either side. */
export const PLATFORMS = 3;

/** Each edge's stops from left to right, as seen from the left. A claim at a cut goes to one of the two edges. */
export function stopsOf({ edges }: Network, claims: Claim[]): Stops {
  const waiting = group(
    claims.toSorted((a, b) => a.share - b.share),
    ({ element }) => element,
  );
  const stopsOn = (edge: Edge): Stop[] => {
    let passed = 0;
    return edge.pieces.flatMap(({ element, from, to, metres }, piece) => {
      const [low, high, start] = [Math.min(from, to), Math.max(from, to), passed];
      passed += metres;
      const own = (waiting.get(element.key) ?? []).filter(({ share }) => share >= low && (share < high || high === 1));
      const stops = own.map(({ key, share, row, isAcross, before, after }): Stop => {
        const seen = from < to ? { row, before, after } : { row: -row, before: after, after: before };
        return { key, share, isAcross, ...seen, piece, metres: start + (metres * (share - from)) / (to - from), x: 0 };
      });
      if (from > to) stops.reverse();
      const joint: Stop = { share: to, row: JOINTS, before: HAIR, after: HAIR, piece, metres: passed, x: 0 };
      return piece < edge.pieces.length - 1 ? [...stops, joint] : stops;
    });
  };
  return new Map(edges.map((edge) => [edge, stopsOn(edge)]));
}

function rowsOf({ row, isAcross }: Stop): number[] {
  return isAcross ? [-1, 0, 1] : [row];
}

/** Gives stops their places one after the other, each as early as the room of those before it allows. */
export class Queue {
  readonly #rows = new Map<number, number>();
  readonly #start: number;
  #lastX = -Infinity;
  #lastMetres = NaN;

  constructor(start: number) {
    this.#start = start;
  }

  /** Where the room that is taken ends. */
  get end(): number {
    return Math.max(this.#start, ...this.#rows.values());
  }

  earliest(stop: Stop): number {
    let x = this.#lastX + (stop.metres === this.#lastMetres ? 0 : HAIR);
    for (const row of rowsOf(stop)) x = Math.max(x, (this.#rows.get(row) ?? this.#start) + stop.before);
    return x;
  }

  place(stop: Stop, wished = -Infinity): number {
    const x = Math.max(wished, this.earliest(stop));
    for (const row of rowsOf(stop)) this.#rows.set(row, x + stop.after);
    this.#lastX = x;
    this.#lastMetres = stop.metres;
    return x;
  }
}

/** The least width of a row of stops. */
export function roomFor(stops: Stop[]): number {
  const queue = new Queue(0);
  for (const stop of stops) queue.place(stop);
  return queue.end;
}

/** Moves stops from the x that they have to the nearest at which all fit between two bounds. */
export function fitBetween(stops: Stop[], left: number, right: number): void {
  const [forwards, backwards] = [new Queue(left), new Queue(-right)];
  for (const stop of stops) stop.x = forwards.place(stop, stop.x);
  for (const stop of stops.toReversed())
    stop.x = -backwards.place({ ...stop, before: stop.after, after: stop.before }, -stop.x);
}
