import { DISTANCE, membersOf, PIG } from '../assets/groups.ts';
import { coexist, inService, type Standing } from '../assets/state.ts';
import { numberOf, round, textOf } from '../catalogue/values.ts';
import type { Asset, Model } from '../model.ts';
import { pointOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { legsFrom, routeBetween, type Route } from '../position/walk.ts';
import { lineSpeedAt } from './speed.ts';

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
export interface Survey extends Model {
  /** The ids of a node, its inner ones included, that another element also has. */
  repeatedIds(node: number): string[];
  resolvedLinks(node: number): ResolvedLink[];
  withIdentity(countryID: number, groupID: number): Asset[];
  balisesOn(element: number): Sited[];
  /** The net elements that are measured in a positioning system, up to a limit. */
  elementsMeasuredIn(system: string, limit: number): number[];
  isEdited(node: number): boolean;
  /** A number that rises with time: when one of these fields of a node was last edited, or 0 if never. */
  lastEdit(node: number, fields: readonly string[]): number;
}

/** Two neighbours in a group, and the distance between them. */
export interface Spacing {
  previous: Asset;
  stated: number | null;
  measured: number | null;
}

/** Further than a group can span (84 m), or than a train runs in 0.8 s at 500 km/h. */
export const NEARBY_METRES = 112;

export function isEurobalise(asset: Asset): boolean {
  return asset.values['isEurobalise'] === true;
}

function standing({ values }: Asset): Standing {
  return { state: textOf(values['state']), from: textOf(values['validFrom']), to: textOf(values['validTo']) };
}

/** Only assets that are in service together can clash. */
export function canClash(a: Asset, b: Asset): boolean {
  return a.key !== b.key && coexist(standing(a), standing(b));
}

export function positionInGroup(asset: Asset): number | null {
  return numberOf(asset.values[PIG]);
}

/** The balises and groups within reach of a point along the track. */
export function sitedNear(model: Survey, point: Point): Sited[] {
  const found: Sited[] = [];
  for (const heading of [1, -1] as const) {
    for (const leg of legsFrom(model.topology, point, heading, NEARBY_METRES)) {
      for (const sited of model.balisesOn(leg.element)) {
        const ahead = (sited.offset - leg.offset) * leg.heading;
        if (ahead >= 0 && leg.travelled + ahead <= NEARBY_METRES) found.push(sited);
      }
    }
  }
  return found;
}

/** What several rules need to know, worked out once for a run of the checks. */
export class Context {
  readonly model: Survey;
  readonly #defaultSpeed: number;
  readonly #members = new Map<number, Asset[]>();
  readonly #neighbours = new Map<number, Asset[]>();

  constructor(model: Survey, defaultSpeed: number) {
    this.model = model;
    this.#defaultSpeed = defaultSpeed;
  }

  /** A group's balises, without those that another has replaced or is to replace. */
  members(group: number | null): Asset[] {
    if (group === null) return [];
    let members = this.#members.get(group);
    if (!members) {
      const node = this.model.node(group);
      const listed = (node ? membersOf(this.model, node) : []).flatMap((member) => this.model.asset(member.key) ?? []);
      members = inService(listed, standing);
      this.#members.set(group, members);
    }
    return members;
  }

  /** ETCS rules apply to these groups only. */
  isEurobaliseGroup(group: Asset): boolean {
    return group.values['isEurobaliseGroup'] === true || this.members(group.key).some(isEurobalise);
  }

  /** Where a group's balises are. For a group that lists none, only the first is known. */
  points(group: Asset): Point[] {
    const members = this.members(group.key);
    return (members.length > 0 ? members : [group]).flatMap((asset) => pointOf(asset) ?? []);
  }

  /** The other Eurobalise groups that have a balise near one of this group's. */
  neighbours(group: Asset): Asset[] {
    let neighbours = this.#neighbours.get(group.key);
    if (!neighbours) {
      const keys = new Set<number | null>();
      for (const point of this.points(group))
        for (const sited of sitedNear(this.model, point)) keys.add(sited.isGroup ? sited.key : sited.group);
      neighbours = [...keys]
        .flatMap((key) => (key === null || key === group.key ? [] : (this.model.asset(key) ?? [])))
        .filter((other) => canClash(group, other) && this.isEurobaliseGroup(other))
        .sort((a, b) => String(a.id).localeCompare(String(b.id)));
      this.#neighbours.set(group.key, neighbours);
    }
    return neighbours;
  }

  route(from: Point, to: Point): Route | null {
    return routeBetween(this.model.topology, from, to);
  }

  distance(from: Point | null | undefined, to: Point | null | undefined): number | null {
    const route = from && to && this.route(from, to);
    return route ? round(route.distance, 3) : null;
  }

  /** The balise before this one, if the positions in group (or their absence) say which that is. */
  spacing(balise: Asset): Spacing | undefined {
    const members = this.members(balise.group);
    const previous = members[members.findIndex((member) => member.key === balise.key) - 1];
    if (!previous) return undefined;
    const [before, own] = [positionInGroup(previous), positionInGroup(balise)];
    if (before === null ? own !== null : own !== before + 1) return undefined;
    return {
      previous,
      stated: numberOf(balise.values[DISTANCE]),
      measured: this.distance(pointOf(previous), pointOf(balise)),
    };
  }

  /** In km/h, with words for where the figure comes from. */
  speedAt(point: Point | null | undefined): { speed: number; words: string } {
    const stated = point ? lineSpeedAt(this.model, point) : null;
    const speed = stated ?? this.#defaultSpeed;
    return { speed, words: `${speed} km/h${stated === null ? ' (the workspace’s line speed)' : ''}` };
  }
}
