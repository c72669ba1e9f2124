import type { Version } from '../version.ts';
import type { Field, Values } from './field.ts';

/** One railML element that assets of a kind are written as, in one version. */
export interface ElementDeclaration {
  tag: string;
  /** What drafts of the version, or careless exporters, call it. These are read, and never written. */
  alsoCalled?: string[];
  /** For messages, where the tag in plain words would not do. */
  words?: string;
  /** The containers that lead to it: from the root, or in railML 2 from its track. */
  container: string[];
  /** Why a missing container cannot be made, if it cannot. */
  containerIsOffices?: string;
  /** The start of the ids that Trackside makes up. */
  idPrefix: string;
  fields: Field[];
  /** Its children in schema order, up to the last that Trackside writes. "*" is the slot for other namespaces. */
  order: string;
  /** The same for children that have children. */
  innerOrders?: Record<string, string>;
  /** Where two kinds share an element: the values that make it one of this kind. */
  markedBy?: Values;
  /** Its value of the field `device`, where a kind has several elements. */
  device?: string;
  /** Why it cannot be added, moved or removed, if it cannot. */
  whyFixed?: string;
  /** Whether it is written inside a railML 2 track's `trackTopology`. See document/track-parts.ts. */
  isTrackPart?: boolean;
  /** On a half: whether a second one for the same asset is a row. Otherwise the asset's details link to it. */
  isSecondListed?: boolean;
  /** On a half: the tag that its field keys start with, where it shares the columns of another. */
  keyedAs?: string;
  /** The interlocking's element for the same thing. Its field keys start with its tag. */
  half?: ElementDeclaration;
}

/** One way to draw an asset. The paths are in pixels around its place, and for one that faces right. */
export interface Glyph {
  path: string;
  /** Unset, it is drawn without a direction. */
  facingPath?: string;
  paint: 'balise' | 'outline' | 'solid' | 'faint';
  /** For the legend. */
  meaning: string;
}

/** How the plan draws a kind of asset. */
interface PlanSymbol extends Glyph {
  /** Half its width. */
  reach: number;
  /** Whether it stands beside the track. */
  isBeside?: boolean;
  /** For one on the track whose glyph leans to the left of its trains: the field that may say right instead. */
  leansBy?: string;
  /** Whether it lies across the track, and takes the room on both sides. */
  isAcross?: boolean;
  /** Whether it is drawn small, and gives way where there is no room, rather than being counted in a cluster. */
  isMinor?: boolean;
  /** Further glyphs, and which of them an asset has. */
  variants?: Record<string, Glyph>;
  variantOf?(values: Values): string | undefined;
}

/** All that is particular to one kind of asset. docs/architecture.md says how to add one. */
export interface KindDeclaration {
  one: string;
  many: string;
  /** A path in a box of 24 by 24, for the sidebar and lists. */
  icon: string;
  /** Unset for a kind that does not stand at one point. */
  symbol?: PlanSymbol;
  /** Empty where the version has no such thing. A new asset is written as the first. */
  elements(version: Version): ElementDeclaration[];
  /** The table's first columns, and those of `list`. A version shows those that it has; `a|b` takes the first it has. */
  columns: string;
  /** The fields that Add asks for. The rest are edited in the details afterwards. */
  askedFirst: string;
  /** The fields that tell on a walk what to look for. */
  recognisedBy?: string;
  /** Where its references list it in the details of what they point at: by title, the attributes or elements that refer. */
  shownOnTargets?: Record<string, string>;
}
