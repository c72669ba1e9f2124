import { pairs } from 'd3-array';
import { CROWD } from '../cache.ts';
import { boundsAmong, countWhile } from './ranges.ts';
import type { Heading } from './types.ts';

/** A part of an element along which the mileage runs evenly from `start` to `end`. */
export interface Piece {
  from: number;
  to: number;
  start: number;
  end: number;
  /**
   * Around an undeclared jump, the mileage is counted on from both sides. It is "uncertain" on the half that is
   * nearer to its known point, and merely "possible" on the other.
   */
  certainty: 'known' | 'uncertain' | 'possible';
}

/** Two known points between which the mileage and the distance disagree, though the file declares no jump. */
export interface HiddenJump {
  from: number;
  to: number;
  start: number;
  end: number;
  /** The metres of mileage that are too many, or if negative too few. */
  size: number;
}

export interface Evidence {
  /** The offsets of the first and the last known point. */
  between: [number, number];
  /** Whether the topology states any of it, and not only assets. */
  isFirm: boolean;
  /** Whether it rests on more than one asset's word. */
  isCorroborated: boolean;
}

/** Metres: what rounding in a file can add to a position. */
const SLACK = 0.005;
const EPSILON = 1e-6;

function kmOn({ from, to, start, end }: Piece, offset: number): number {
  return to > from ? start + ((end - start) * (Math.min(to, Math.max(from, offset)) - from)) / (to - from) : start;
}

/** The mileage of one line along one element, in metres. */
export class Mileage {
  readonly hiddenJumps: HiddenJump[];
  readonly evidence: Evidence;
  readonly #pieces: Piece[];
  readonly #possible: Piece[];

  /** `pieces` are in order along the element. */
  constructor(pieces: Piece[], hiddenJumps: HiddenJump[], evidence: Evidence) {
    this.#pieces = pieces.filter(({ certainty }) => certainty !== 'possible');
    this.#possible = pieces.filter(({ certainty }) => certainty === 'possible');
    this.hiddenJumps = hiddenJumps;
    this.evidence = evidence;
  }

  toJSON(): unknown {
    return [this.#pieces, this.hiddenJumps, this.evidence];
  }

  /** The pieces that can touch a stretch, among a few more. */
  #near(from: number, to: number): Piece[] {
    const pieces = this.#pieces;
    if (pieces.length < CROWD) return pieces;
    return pieces.slice(
      countWhile(pieces, (piece) => piece.to < from - 1),
      countWhile(pieces, (piece) => piece.from <= to + 1),
    );
  }

  #around(offset: number): Piece[] {
    const within = (slack: number): Piece[] =>
      this.#near(offset, offset).filter(({ from, to }) => offset >= from - slack && offset <= to + slack);
    const exactly = within(EPSILON);
    return exactly.length > 0 ? exactly : within(SLACK);
  }

  /** At a jump, the piece that goes on. At the element's end, the one that arrives. */
  #pieceAt(offset: number): Piece | undefined {
    const pieces = this.#around(offset);
    return pieces.findLast(({ from, to }) => to > from) ?? pieces[0];
  }

  /** Null off the element, and where the file does not tell. At a jump, the figure nearest to `near`. */
  at(offset: number, near?: number): number | null {
    const piece = this.#pieceAt(offset);
    if (!piece || near === undefined) return piece ? kmOn(piece, offset) : null;
    const figures = this.#around(offset).map((each) => kmOn(each, offset));
    return figures.reduce((best, km) => (Math.abs(km - near) < Math.abs(best - near) ? km : best));
  }

  isUncertainAt(offset: number): boolean {
    return !this.#around(offset).some(({ certainty }) => certainty === 'known');
  }

  /** The heading in which the mileage rises here, if the file tells. */
  risingAt(offset: number): Heading | null {
    const piece = this.#pieceAt(offset);
    return piece && piece.end !== piece.start ? (Math.sign(piece.end - piece.start) as Heading) : null;
  }

  /** Every offset that has this mileage: none in a gap, and more than one in an overlap. */
  offsetsOf(km: number, alsoPossible = false): number[] {
    const offsets = (alsoPossible ? [...this.#pieces, ...this.#possible] : this.#pieces)
      .filter(({ start, end }) => km >= Math.min(start, end) - 0.0006 && km <= Math.max(start, end) + 0.0006)
      .map(
        ({ from, to, start, end }) => from + (to - from) * Math.min(1, Math.max(0, (km - start) / (end - start) || 0)),
      )
      .sort((a, b) => a - b);
    return offsets.filter((offset, index) => offset - (offsets[index - 1] ?? -Infinity) > SLACK);
  }

  /** The mileage at both ends of each unbroken run between two offsets. */
  figures(from = 0, to = Infinity): number[] {
    const near = this.#near(from, to);
    const overlapping = near.filter((piece) => Math.min(to, piece.to) - Math.max(from, piece.from) > EPSILON);
    const pieces = overlapping.length > 0 ? overlapping : near.filter((piece) => piece.from >= from && piece.to <= to);
    return pieces.flatMap((piece, index) => {
      // Where two uncertain halves meet, neither figure need exist.
      const meets = (step: number): boolean =>
        piece.certainty !== 'known' && pieces[index + step]?.certainty === 'uncertain';
      return [...(meets(-1) ? [] : [kmOn(piece, from)]), ...(meets(1) ? [] : [kmOn(piece, to)])];
    });
  }

  /** The lowest and the highest mileage between two offsets. */
  range(from = 0, to = Infinity): [number, number] | null {
    const figures = this.figures(from, to);
    return figures.length > 0 ? boundsAmong(figures) : null;
  }

  /** The places at which the mileage leaps, with its figures before and after them. */
  jumps(): { offset: number; before: number; after: number }[] {
    return pairs(this.#pieces).flatMap(([{ to: offset, end: before }, { start: after }]) =>
      Math.abs(after - before) > 1 ? { offset, before, after } : [],
    );
  }

  /** The places whose mileage is certain, as offset and mileage, in order. */
  knownPlaces(): [offset: number, km: number][] {
    const [first, last] = this.evidence.between;
    return this.#pieces
      .filter(({ certainty }) => certainty === 'known')
      .flatMap(({ from, to, start, end }): [number, number][] => [
        [from, start],
        [to, end],
      ])
      .filter(([offset]) => offset >= first - EPSILON && offset <= last + EPSILON);
  }
}
