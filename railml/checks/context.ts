import { group as groupBy } from 'd3-array';
import { DISTANCE, membersOf, PIG } from '../assets/groups.ts';
import { inService } from '../assets/state.ts';
import { Cache } from '../cache.ts';
import { numberOf, round } from '../catalogue/values.ts';
import type { Asset, Model } from '../model.ts';
import { pointOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { routeBetween, type Route } from '../position/walk.ts';
import type { Issue } from './finding.ts';
import { sitedNear } from './nearby.ts';
import { canClash, standing } from './rivals.ts';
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

/** Two neighbours in a group, and the distance between them. */
export interface Spacing {
  previous: Asset;
  stated: number | null;
  measured: number | null;
}

/** ETCS allows a group so many balises. They are quicker to search than to index. */
const ORDINARY_GROUP = 8;
/** Of a group that has more balises than this, only the first are held against other groups. */
const MOST_COMPARED = 64;
/** Groups in a heap would otherwise each have a finding for every other. */
const MOST_CLASHES = 10;

export function isEurobalise(asset: Asset): boolean {
  return asset.values['isEurobalise'] === true;
}

export function positionInGroup(asset: Asset): number | null {
  return numberOf(asset.values[PIG]);
}

/** What several rules need to know, worked out once for a run of the checks. */
export class Context {
  readonly model: CheckedModel;
  readonly #defaultSpeed: number;
  readonly #members = new Cache<number, Asset[]>();
  readonly #points = new Cache<number, Point[]>();
  readonly #topSpeeds = new Cache<number, number>();
  /** Of the group that was last asked about, as its rules run one after the other. */
  #neighbours: { key: number; groups: Asset[] } | undefined;
  readonly #answers = new Cache<string, { answer: unknown; size: number }>(({ size }) => size);

  constructor(model: CheckedModel, defaultSpeed: number) {
    this.model = model;
    this.#defaultSpeed = defaultSpeed;
  }

  /** Frees the memory of all that is quick to work out again. */
  trim(): void {
    this.#members.trim();
    this.#points.trim();
    this.#topSpeeds.trim();
    this.#answers.trim();
  }

  /** Works something out from a list once, for all the findings that rest on it. */
  once<I, T>(question: string, list: () => readonly I[], workOut: (items: readonly I[]) => T): T {
    return this.#answers.get(question, () => {
      const items = list();
      return { answer: workOut(items), size: items.length };
    }).answer as T;
  }

  /** The same for a group's balises. An ordinary group has too few for the answer to be worth keeping. */
  fromMembers<T>(question: string, group: number | null, workOut: (members: readonly Asset[]) => T): T {
    const members = this.members(group);
    return members.length <= ORDINARY_GROUP
      ? workOut(members)
      : this.once(`${question} ${group}`, () => members, workOut);
  }

  /** A group's balises, without those that another has replaced or is to replace. */
  members(group: number | null): Asset[] {
    if (group === null) return [];
    return this.#members.get(group, () => {
      const node = this.model.node(group);
      const listed = (node ? membersOf(this.model, node) : []).flatMap((member) => this.model.asset(member.key) ?? []);
      return inService(listed, standing);
    });
  }

  /** Those of them that are held against other groups. */
  compared(group: number): Asset[] {
    const members = this.members(group);
    return members.length > MOST_COMPARED ? members.slice(0, MOST_COMPARED) : members;
  }

  /** A balise's place among its group's members, or -1. */
  indexOf(balise: Asset): number {
    const members = this.members(balise.group);
    if (members.length <= ORDINARY_GROUP) return members.findIndex(({ key }) => key === balise.key);
    const indexes = this.fromMembers('indexes', balise.group, (all) => new Map(all.map(({ key }, at) => [key, at])));
    return indexes.get(balise.key) ?? -1;
  }

  /** A group's balises that have one position in it. */
  atPosition(group: number | null, position: number): Asset[] {
    const members = this.members(group);
    if (members.length <= ORDINARY_GROUP) return members.filter((each) => positionInGroup(each) === position);
    return this.fromMembers('positions', group, (all) => groupBy(all, positionInGroup)).get(position) ?? [];
  }

  /** ETCS rules apply to these groups only. */
  isEurobaliseGroup(group: Asset): boolean {
    return (
      group.values['isEurobaliseGroup'] === true ||
      this.fromMembers('is ETCS', group.key, (members) => members.some(isEurobalise))
    );
  }

  /** Where a group's balises are. For a group that lists none, only the first is known. */
  points(group: Asset): Point[] {
    return this.#points.get(group.key, () => {
      const members = this.compared(group.key);
      return (members.length > 0 ? members : [group]).map(pointOf).filter((point) => point !== null);
    });
  }

  /** How far apart two groups' balises are at least, where that is plain: with all on one element. Otherwise 0. */
  clearance(a: Asset, b: Asset): number {
    const [ours, theirs] = [this.points(a), this.points(b)];
    let ahead = Infinity;
    let behind = Infinity;
    for (const from of ours) {
      for (const to of theirs) {
        if (from.element !== to.element) return 0;
        ahead = Math.min(ahead, to.offset - from.offset);
        behind = Math.min(behind, from.offset - to.offset);
      }
    }
    return Math.max(0, ahead, behind);
  }

  /** The other Eurobalise groups that have a balise near one of this group's. */
  neighbours(group: Asset): Asset[] {
    if (this.#neighbours?.key === group.key) return this.#neighbours.groups;
    const keys = new Set<number | null>();
    for (const point of this.points(group))
      for (const sited of sitedNear(this.model, point)) keys.add(sited.isGroup ? sited.key : sited.group);
    const groups: Asset[] = [];
    for (const key of keys) {
      const other = key === null || key === group.key ? undefined : this.model.asset(key);
      if (other && canClash(group, other) && this.isEurobaliseGroup(other)) groups.push(other);
    }
    this.#neighbours = { key: group.key, groups: groups.sort((a, b) => String(a.id).localeCompare(String(b.id))) };
    return groups;
  }

  /** What a rule finds between a Eurobalise group and each of its neighbours, up to a limit. */
  againstNeighbours(group: Asset, judge: (other: Asset) => Issue | undefined): Issue[] {
    const issues: Issue[] = [];
    for (const other of this.isEurobaliseGroup(group) ? this.neighbours(group) : []) {
      const issue = judge(other);
      if (issue && issues.push(issue) >= MOST_CLASHES) break;
    }
    return issues;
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
    const previous = this.members(balise.group)[this.indexOf(balise) - 1];
    if (!previous) return undefined;
    const [before, own] = [positionInGroup(previous), positionInGroup(balise)];
    if (before === null ? own !== null : own !== before + 1) return undefined;
    return {
      previous,
      stated: numberOf(balise.values[DISTANCE]),
      measured: this.distance(pointOf(previous), pointOf(balise)),
    };
  }

  /** In km/h: the highest line speed at any of a group's points. */
  topSpeed(group: Asset): number {
    return this.#topSpeeds.get(group.key, () =>
      Math.max(...this.points(group).map((point) => lineSpeedAt(this.model, point) ?? this.#defaultSpeed)),
    );
  }

  /** In km/h, with words for where the figure comes from. */
  speedAt(point: Point | null | undefined): { speed: number; words: string } {
    const stated = point ? lineSpeedAt(this.model, point) : null;
    const speed = stated ?? this.#defaultSpeed;
    return { speed, words: `${speed} km/h${stated === null ? ' (the workspace’s line speed)' : ''}` };
  }
}
