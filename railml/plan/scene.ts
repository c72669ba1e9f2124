import type { Kind } from '../catalogue/kinds/index.ts';
import type { Result } from '../catalogue/results.ts';
import type { Xy } from './geometry.ts';

// What lies in a part of a sheet, in the plan's own units. It is plain data, as it goes from the service to the page.

/** -1 is to the left or above, and 1 to the right or below. */
export type Side = -1 | 0 | 1;

/** A net element. A guest belongs to another sheet, and shows where the line goes on. */
export interface Rail {
  points: Xy[];
  isGuest: boolean;
}

/** Something of the track itself. Its `ways` are the directions of the legs that it is drawn between. */
export interface Fixture {
  type: 'switch' | 'unstated-switch' | 'guess' | 'crossing' | 'slip' | 'bridge' | 'open-end' | 'station' | 'jump';
  x: number;
  y: number;
  ways: Xy[];
  /** What it is, in a sentence. */
  title: string;
  label?: string;
}

/** `points` run from left to right, along the track. */
export interface PlatformEdge {
  points: Xy[];
  side: Side;
  title: string;
}

/** A stretch of a track, on one net element. */
export interface TrackStretch {
  key: number;
  label: string;
  isWorthNaming: boolean;
  points: Xy[];
}

/** `y` is that of its topmost track. */
export interface Station {
  label: string;
  x: number;
  y: number;
}

/** A round km, at its place on one track. */
export interface Post {
  x: number;
  y: number;
  label: string;
  /** Where the line from it down to its figure stops, because another line lies below. */
  floor?: number;
}

/** The km of one line. It has a name if the sheet has several. */
export interface Ruler {
  name: string;
  posts: Post[];
}

/** One symbol: an asset, or several that lie too close to be told apart. */
export interface Mark {
  kind: Kind;
  /** Which of its kind's glyphs it has. Null where the junction's own drawing stands for it. */
  variant?: string | null;
  x: number;
  y: number;
  /** How far the track falls here for each pixel to the right. */
  slope: number;
  side: Side;
  /** The side that it leans to, though it stands on the track. */
  lean: Side;
  /** 1 if it applies to the right, and 0 if both ways or unknown. */
  facing: Side;
  /** Its assets, up to a limit. */
  keys: number[];
  kinds: Kind[];
  /** The group of a balise. */
  group: number | null;
  count: number;
  /** The x of its last asset. */
  right: number;
  label: string;
  /** False if the label is only its id. */
  isNamed: boolean;
  problem: 'error' | 'warning' | null;
  edited: boolean;
  /** "ok" only once all that it stands for is in order. */
  result: Result | null;
}

/** What a telegram announces: from one group to the next, or to where it says that is. */
export interface PlanLink {
  /** Its ends at the first balises, and at the symbols that stand for their groups until the plan is zoomed in. */
  atBalises: [from: Xy, to: Xy];
  atGroups: [from: Xy, to: Xy];
  label: string;
  isWrong: boolean;
}

export interface Scene {
  rails: Rail[];
  fixtures: Fixture[];
  platforms: PlatformEdge[];
  tracks: TrackStretch[];
  stations: Station[];
  rulers: Ruler[];
  marks: Mark[];
}

/** The scale from which the balises of a group are drawn in its place. */
export const BALISE_SCALE = 1.5;

/** Symbols shrink with the plan, but only so far. */
export function symbolSize(scale: number): number {
  return Math.min(1, Math.max(0.65, scale / 0.8));
}
