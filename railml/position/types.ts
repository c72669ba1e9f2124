/** Travel along an element: 1 towards its end, -1 towards its start. */
export type Heading = 1 | -1;

/**
 * A mileage that an element states at a share (0 to 1) of itself. railML 2 has no systems, and leaves that empty.
 * It may say which way the mileage rises from there on.
 */
export type Mark = [share: number, system: string, measure: number, rising?: Heading];

/** Where a railML 2 track connects to another. Trains leave through it when they have this heading. */
export interface Port {
  id: string;
  ref: string;
  offset: number;
  heading: Heading;
  /** Of a switch's or a crossing's connection: which of the two it is in, and what it says of the branch. */
  branch?: {
    isOfCrossing: boolean;
    course?: string;
    /** Set where it only crosses its track, and no train turns off there. */
    onlyCrosses?: boolean;
  };
}

/** What a net element, or a railML 2 track, says of itself. */
export interface Geometry {
  length: number | null;
  marks: Mark[];
  /** The finer elements that it gathers, if it belongs to a coarser level of the topology. */
  parts?: string[];
  /** Its length in the file's drawing or map, in whatever unit that has. */
  drawn?: number;
  /** The periods in which a system applies to this element, where the file limits that. */
  validity?: Record<string, string[]>;
  /** railML 2: the `pos` of its start, where that is not 0. */
  start?: number;
  /** railML 2: the way in which the mileage rises at its start, if stated. */
  rising?: Heading;
  /** railML 2: the offset and the mileage of its switches and the like. */
  pairs?: [offset: number, measure: number][];
  ports?: Port[];
}

/** Travelling with rising mileage, it goes from the first figure straight to the second. */
export type Jump = [before: number, after: number];

/** What a linear positioning system says of itself. Measures are in its unit. */
export interface LineFacts {
  unit: string;
  /** From its start measure to its end measure. */
  span?: number;
  isRelative?: boolean;
  validity?: string[];
  jumps?: Jump[];
}

export interface StretchEnd {
  pos?: number;
  share?: number;
  system?: string;
  measure?: number;
}

/** The part of a net element that a track or a speed section covers. */
export interface Stretch {
  element: string;
  begin: StretchEnd;
  end: StretchEnd;
  /** Set where `keepsOrientation` is false. */
  isReversed?: boolean;
}

/** A net relation: two elements, each with the end (0 or 1) that joins. */
export type Joint = [[element: string, end: number], [element: string, end: number]];

export interface Point {
  element: number;
  /** Metres from the element's start. */
  offset: number;
}

/** A place's label on one line, in metres. */
export interface Km {
  system: string;
  metres: number;
}

/** A way off an element: where, with which heading, and where that leads. */
export interface Exit {
  offset: number;
  heading: Heading;
  to: Point;
  arriving: Heading;
}

/** A run along one element, between two offsets. */
export interface Run {
  element: number;
  from: number;
  to: number;
}
