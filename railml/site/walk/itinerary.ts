import type { Kind } from '../../catalogue/kinds/index.ts';

export const DIRECTIONS = ['rising', 'falling'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A walk as the engineer has asked for it. It has ids only, so that it outlasts an update. */
export interface Itinerary {
  /** One of the tracks that it takes. */
  track: string;
  /** In metres. Without them, it starts where the track does, and goes on for as long as the railway does. */
  from: number | null;
  to: number | null;
  /** Where the km leave that open. */
  direction: Direction;
  /** The way that is chosen at a fork, by the fork's id. */
  ways: Record<string, string>;
  withNeighbours: boolean;
  /** Null is all. */
  kinds: Kind[] | null;
}

export interface WalkUnderWay {
  itinerary: Itinerary;
  /** Where the engineer stands. An update gives the asset another key, and a file may repeat its id. */
  stop: { key: number; id: string | null } | null;
}
