import type { Asset, Model } from '../model.ts';
import type { Point } from '../position/types.ts';

/** A reference whose target is missing (no tags) or is made of these elements. */
export interface ResolvedLink {
  target: string;
  via: string;
  tags: string[];
}

/** A balise or group on a net element, without its values. */
export interface Sited extends Point {
  key: number;
  group: number | null;
  isGroup: boolean;
}

/** The questions that checks ask of the whole file. */
export interface CheckedModel extends Model {
  /** The ids of a node, its inner ones included, that another element also has. */
  repeatedIds(node: number): string[];
  resolvedLinks(node: number): ResolvedLink[];
  withIdentity(countryID: number, groupID: number): Asset[];
  withIdentities(identities: [countryID: number, groupID: number][]): number[];
  /** The nodes that have one of these ids, or have it inside them. */
  nodesHolding(ids: string[]): number[];
  /** In their order along it. */
  balisesOn(element: number): Sited[];
  /** The net elements that are measured in a positioning system, up to a limit. */
  elementsMeasuredIn(system: string, limit: number): number[];
  isEdited(node: number): boolean;
  /** A number that rises with time: when one of these fields of a node was last edited, or 0 if never. */
  lastEdit(node: number, fields: readonly string[]): number;
}
