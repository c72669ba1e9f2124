import type { Geometry, Heading, Mark, StretchEnd } from './types.ts';

const EPSILON = 1e-9;

/** A piece of railway with its length and its mileage. All measures here are in metres. */
export class NetElement {
  readonly key: number;
  readonly id: string;
  /** The stated length, or else the one that its mileage implies. */
  readonly length: number | null;
  readonly hasStatedLength: boolean;
  /** The `pos` of its start. */
  readonly start: number;
  /** Whether it can be left between its ends, as a railML 2 track can. */
  readonly hasBranches: boolean;
  readonly #marks: Mark[];

  constructor(key: number, id: string, { length, start = 0, marks, ports }: Geometry) {
    this.hasBranches = ports !== undefined;
    this.key = key;
    this.id = id;
    this.start = start;
    this.#marks = marks;
    this.hasStatedLength = length !== null;
    this.length = length ?? this.mileageLength(this.system);
  }

  /** The first positioning system that it is measured in. */
  get system(): string | undefined {
    return this.#marks[0]?.[1];
  }

  /** Pairs of neighbouring marks. Two marks at one place are a jump, not a span. */
  #spans(system: string | undefined): [Mark, Mark][] {
    const marks = this.#marks.filter((mark) => mark[1] === system);
    return marks.flatMap((mark, index): [Mark, Mark][] => {
      const next = marks[index + 1];
      return next && next[0] > mark[0] ? [[mark, next]] : [];
    });
  }

  mileageLength(system: string | undefined): number | null {
    const spans = this.#spans(system);
    const covered = spans.reduce((sum, [from, to]) => sum + to[0] - from[0], 0);
    const length = spans.reduce((sum, [from, to]) => sum + Math.abs(to[2] - from[2]), 0);
    return length > 0 ? length / covered : null;
  }

  /** Every mileage at this share: two at a jump, none where the element is not measured. */
  mileagesAt(share: number, system: string | undefined): number[] {
    const found: number[] = [];
    let previous: Mark | undefined;
    for (const mark of this.#marks) {
      if (mark[1] !== system) continue;
      if (Math.abs(mark[0] - share) < EPSILON) found.push(mark[2]);
      else if (previous && previous[0] + EPSILON <= share && share < mark[0]) {
        found.push(previous[2] + ((share - previous[0]) / (mark[0] - previous[0])) * (mark[2] - previous[2]));
      }
      previous = mark;
    }
    return found;
  }

  mileageAt(share: number, system: string | undefined = this.system): number | null {
    return this.mileagesAt(share, system).at(-1) ?? null;
  }

  /** Every share that has this mileage: more than one where the mileage overlaps. */
  sharesAt(mileage: number, system: string | undefined): number[] {
    const shares = this.#spans(system).flatMap(([from, to]) => {
      const part = (mileage - from[2]) / (to[2] - from[2]);
      if (!(part >= -EPSILON && part <= 1 + EPSILON)) return [];
      return from[0] + Math.min(1, Math.max(0, part)) * (to[0] - from[0]);
    });
    return shares.filter((share, index) => index === 0 || share - (shares[index - 1] ?? 0) > EPSILON);
  }

  mileageRange(system: string | undefined): [number, number] | null {
    const measures = this.#spans(system).flatMap(([from, to]) => (from[2] === to[2] ? [] : [from[2], to[2]]));
    return measures.length > 0 ? [Math.min(...measures), Math.max(...measures)] : null;
  }

  /** The heading in which the mileage rises here, if it is measured. */
  risingHeading(share: number, system: string | undefined = this.system): Heading | null {
    const span = this.#spans(system).find(([, to]) => share <= to[0] + EPSILON);
    if (!span || span[0][2] === span[1][2]) return null;
    return span[1][2] > span[0][2] ? 1 : -1;
  }

  /** The share at one end of a stretch, whose measure must already be in metres. */
  shareOf(end: StretchEnd): number | undefined {
    if (end.pos !== undefined && this.length !== null) return end.pos / this.length;
    return end.share ?? (end.measure === undefined ? undefined : this.sharesAt(end.measure, end.system)[0]);
  }
}
