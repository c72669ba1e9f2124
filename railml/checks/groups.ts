import { group as groupBy } from 'd3-array';
import { membersOf } from '../assets/groups.ts';
import { inService } from '../assets/state.ts';
import { Cache } from '../cache.ts';
import { DISTANCE, PIG } from '../catalogue/keys.ts';
import { numberOf, round } from '../catalogue/values.ts';
import type { Asset } from '../model.ts';
import { pointOf } from '../position/position.ts';
import type { Point } from '../position/types.ts';
import { routeBetween } from '../position/walk.ts';
import { Answers } from './answers.ts';
import type { CheckedModel } from './checked-model.ts';
import type { Issue } from './finding.ts';
import { sitedNear } from './nearby.ts';
import { canClash, standing } from './rivals.ts';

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

/** Metres along the track, to the millimetre. */
export function distanceBetween(
  model: CheckedModel,
  from: Point | null | undefined,
  to: Point | null | undefined,
): number | null {
  const route = from && to && routeBetween(model.topology, from, to);
  return route ? round(route.distance, 3) : null;
}

/** Balise groups as the rules see them: who is in them, where, and beside whom. */
export class Groups {
  readonly #model: CheckedModel;
  readonly #members = new Cache<number, Asset[]>();
  readonly #points = new Cache<number, Point[]>();
  readonly #answers = new Answers();
  /** Of the group that was last asked about, as its rules run one after the other. */
  #neighbours: { key: number; groups: Asset[] } | undefined;

  constructor(model: CheckedModel) {
    this.#model = model;
  }

  trim(): void {
    for (const cache of [this.#members, this.#points, this.#answers.cache]) cache.trim();
  }

  /** Works something out from a group's balises once. An ordinary group has too few for the answer to be worth keeping. */
  fromMembers<T>(question: string, group: number | null, workOut: (members: readonly Asset[]) => T): T {
    const members = this.members(group);
    return members.length <= ORDINARY_GROUP
      ? workOut(members)
      : this.#answers.once(`${question} ${group}`, () => members, workOut);
  }

  /** A group's balises, without those that another has replaced or is to replace. */
  members(group: number | null): Asset[] {
    if (group === null) return [];
    return this.#members.get(group, () => {
      const node = this.#model.node(group);
      const listed = (node ? membersOf(this.#model, node) : []).flatMap(
        (member) => this.#model.asset(member.key) ?? [],
      );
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
      for (const sited of sitedNear(this.#model, point)) keys.add(sited.isGroup ? sited.key : sited.group);
    const groups: Asset[] = [];
    for (const key of keys) {
      const other = key === null || key === group.key ? undefined : this.#model.asset(key);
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

  /** The balise before this one, if the positions in group (or their absence) say which that is. */
  spacing(balise: Asset): Spacing | undefined {
    const previous = this.members(balise.group)[this.indexOf(balise) - 1];
    if (!previous) return undefined;
    const [before, own] = [positionInGroup(previous), positionInGroup(balise)];
    if (before === null ? own !== null : own !== before + 1) return undefined;
    return {
      previous,
      stated: numberOf(balise.values[DISTANCE]),
      measured: distanceBetween(this.#model, pointOf(previous), pointOf(balise)),
    };
  }
}
