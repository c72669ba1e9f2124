/** Travel along an element: 1 towards its end, -1 towards its start. */
export type Heading = 1 | -1;

/** A known mileage at a share (0 to 1) of an element. railML 2 has no systems, and leaves that empty. */
export type Mark = [share: number, system: string, measure: number];

/** Where a railML 2 track connects to another. Trains leave through it when they have this heading. */
export interface Port {
  id: string;
  ref: string;
  offset: number;
  heading: Heading;
}

/** A net element, or a railML 2 track. */
export interface Geometry {
  length: number | null;
  marks: Mark[];
  /** The `pos` of its start, where that is not 0. */
  start?: number;
  ports?: Port[];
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
}

/** A net relation that trains can pass: two elements, each with the end (0 or 1) that joins. */
export type Joint = [[element: string, end: number], [element: string, end: number]];

export interface Point {
  element: number;
  /** Metres from the element's start. */
  offset: number;
}
