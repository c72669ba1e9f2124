import { sum } from 'd3-array';
import type { NetElement } from '../../position/element.ts';
import type { Heading } from '../../position/types.ts';
import { clamp } from '../geometry.ts';

// The railway as a graph. The steps of the layout fill in the later fields of these classes, one after the other.

/** A part of a net element, between two of its shares. `from` is the one nearer to its edge's start. */
export interface Piece {
  element: NetElement;
  from: number;
  to: number;
  metres: number;
}

/** Two legs on one side of a junction, as one sees them who leaves by them. */
export interface Hand {
  left: Leg;
  right: Leg;
  /** Whether the file states it, rather than its coordinates showing it. */
  isStated: boolean;
}

/** An edge's end at a junction. */
export class Leg {
  edge: Edge;
  junction: Junction;
  /** Trains pass between the legs of one way that lie on different sides. A diamond crossing has two ways. */
  way = 0;
  side: Heading = 1;
  /** Whether it diverges from the straight, if the file tells. */
  isBranch: boolean | undefined;
  /** At a slip: whether trains can turn off into it or out of it. */
  isSlipped = false;
  /** 0 if it leaves its junction level, and else downwards or, if negative, upwards. Beyond 1 it is steep. */
  slope = 0;

  constructor(edge: Edge) {
    this.edge = edge;
    this.junction = new Junction([this]);
  }

  get far(): Leg {
    return this.edge.start === this ? this.edge.end : this.edge.start;
  }

  /** Where it lies on its net element, and the heading with which it leaves the junction. */
  get place(): { element: NetElement; share: number; heading: Heading } {
    const isStart = this.edge.start === this;
    const { element, from, to } = this.edge.pieces.at(isStart ? 0 : -1) ?? this.edge.pieces[0];
    return { element, share: isStart ? from : to, heading: from < to === isStart ? 1 : -1 };
  }

  /** The legs on its own side of the junction, itself included. */
  get siblings(): Leg[] {
    return this.junction.legs.filter(({ way, side }) => way === this.way && side === this.side);
  }
}

/** A switch, a crossing or an end, or a place where the layout lets an edge turn back, pass another or change its level. */
export class Junction {
  legs: Leg[];
  role: 'real' | 'turn' | 'bridge' | 'bend' = 'real';
  hands: Hand[] = [];
  /** At a crossing or a slip: two legs that lie straight opposite. */
  crossed: [Leg, Leg] | undefined;
  /** The keys of the switches and crossings that stand here. */
  assets: number[] = [];
  /** The station that all of it stands for, in a file that has no tracks within stations. */
  station: string | undefined;
  /** A hand is not stated and follows from the rest, is a guess, or is stated against the rest. Or a slip has no side. */
  doubt: 'inferred' | 'guessed' | 'contradicted' | 'unsided-slip' | undefined;

  /** The legs on its left and on its right. In the end, each from the top down. */
  ins: Leg[] = [];
  outs: Leg[] = [];
  /** The connected part that it belongs to, and the group of parts that are drawn along one line's km. */
  part = 0;
  group = 0;
  /** Metres from left to right. */
  along = 0;
  /** The nearest edges that pass above and below it, from the top down. */
  above: Edge[] = [];
  below: Edge[] = [];
  x = 0;
  y = 0;

  constructor(legs: Leg[]) {
    this.legs = legs;
    for (const leg of legs) leg.junction = this;
  }

  /** Two lines cross here. Two switches that stand back to back do not. */
  get isCrossing(): boolean {
    const isTwoByTwo = this.legs.length === 4 && this.legs.every((leg) => leg.siblings.length <= 2);
    return isTwoByTwo && (this.crossed !== undefined || this.legs.every(({ isBranch }) => isBranch === undefined));
  }
}

/** Plain line between two junctions. Once the network has its direction, it starts on the left. */
export class Edge {
  readonly id: number;
  pieces: [Piece, ...Piece[]];
  start: Leg = new Leg(this);
  end: Leg = new Leg(this);
  /** It is part of a loop, so its length says little of how far apart its ends are drawn. */
  isReturning = false;
  /** The y of its level part. */
  y = 0;

  constructor(id: number, pieces: [Piece, ...Piece[]]) {
    this.id = id;
    this.pieces = pieces;
  }

  get metres(): number {
    return sum(this.pieces, ({ metres }) => metres);
  }

  get legs(): [Leg, Leg] {
    return [this.start, this.end];
  }

  reverse(): void {
    [this.start, this.end] = [this.end, this.start];
    for (const piece of this.pieces.reverse()) [piece.from, piece.to] = [piece.to, piece.from];
  }
}

export class Network {
  edges: Edge[] = [];
  junctions: Junction[] = [];
  #ids = 0;

  addEdge(pieces: [Piece, ...Piece[]]): Edge {
    const edge = new Edge(this.#ids++, pieces);
    this.edges.push(edge);
    return edge;
  }

  addJunction(legs: Leg[], role: Junction['role']): Junction {
    const junction = new Junction(legs);
    junction.role = role;
    this.junctions.push(junction);
    return junction;
  }

  /** Cuts off a share of an edge's start as a new edge, and returns that. The cut is never at a joint. */
  cutOff(edge: Edge, share: number): Edge {
    let [index, left] = [0, share * edge.metres];
    for (const { metres } of edge.pieces.slice(0, -1)) {
      if (left <= metres) break;
      [index, left] = [index + 1, left - metres];
    }
    const piece = edge.pieces[index] ?? edge.pieces[0];
    const part = clamp(left / piece.metres, 0.02, 0.98);
    const at = piece.from + (piece.to - piece.from) * part;
    const first = this.addEdge([{ ...piece, to: at, metres: piece.metres * part }]);
    first.pieces.unshift(...edge.pieces.slice(0, index));
    edge.pieces = [{ ...piece, from: at, metres: piece.metres * (1 - part) }, ...edge.pieces.slice(index + 1)];
    [first.start, edge.start] = [edge.start, first.start];
    [first.start.edge, edge.start.edge] = [first, edge];
    return first;
  }
}
