import { group } from 'd3-array';
import { entriesOf, untouchedOf } from '../../db/history/entries.ts';
import type { NewIds } from '../../db/history/replaced-ids.ts';
import { nodesWithHistory } from '../../db/history/stored.ts';
import { Unchanged } from '../../db/history/unchanged.ts';
import { isAssetTag, isHalfTag, ownerIdIn } from '../../railml/catalogue/elements.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import type { Entry } from '../../railml/merge/entry.ts';
import { matchEntities, type Match } from '../../railml/merge/match.ts';
import { Renumbering } from '../../railml/merge/renumbering.ts';
import { EXISTS } from '../../railml/merge/state.ts';
import { twinsOf, type Twins } from '../../railml/merge/twins.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Sides } from './sides.ts';

/** Which entities are one, once the unsure matches are answered. */
export interface Pairing extends NewIds {
  partners: [old: Entry | undefined, next: Entry | undefined][];
  /** For an entity without a partner: the one that the other side has taken it to be, though this side has both. */
  doubles: Map<Entry, Entry>;
  /** Each track's id as it is on the newer side, by its id on the older. */
  trackIds: Map<Value, Value>;
}

/** The least shares of the smaller and of the larger file that two revisions have in common. */
const IN_COMMON = { smaller: 0.2, larger: 0.05 };
/** From this many differing entities, those that differ only in ids are paired the quick way. */
const MANY = 2000;

const isHalf = ({ tag }: Entry): boolean => isHalfTag(tag);

/** Besides its names in the history, an addition is known by its id. */
function namesOf({ history, isNew, now, tag, ids }: Entry): string[] {
  return [...history.names, ...(isNew && now[EXISTS] ? ids.map((id) => `${tag} ${id}`) : [])];
}

/** Finds those of the entities that share a name with another. */
function byNames(entries: Entry[]): (other: Entry) => Entry[] {
  const named = entries.flatMap((entry) => namesOf(entry).map((name) => ({ name, entry })));
  const index = group(named, ({ name }) => name);
  return (other) => namesOf(other).flatMap((name) => index.get(name)?.map(({ entry }) => entry) ?? []);
}

/** An entity that was removed and brought back may have two keys, of which the later is its own. */
function withoutFormerKeys(entries: Entry[]): Entry[] {
  const latest = new Map(entries.flatMap((entry) => entry.history.names.map((name) => [name, entry] as const)));
  const isFormer = (entry: Entry): boolean => entry.history.names.some((name) => latest.get(name) !== entry);
  return entries.filter((entry) => !entry.isNew || entry.now[EXISTS] || !isFormer(entry));
}

/** Finds each entity's partner in the other workspace: by its names, else by its id and its traits. */
export class Comparison {
  readonly #sides: Sides;
  readonly #unchanged: Unchanged;
  readonly #twins: Twins;
  readonly #olds: Entry[];
  readonly #nexts: Entry[];
  readonly #matches: Match<Entry>[] = [];
  readonly #matched = new Set<Entry>();

  constructor(sides: Sides) {
    const { old, next, models, home, isOneSource } = (this.#sides = sides);
    this.#unchanged = new Unchanged(models.theirs.db, home, isOneSource);
    const [oldKeys, nextKeys] = [this.#unchanged.others('old'), this.#unchanged.others('next')];
    this.#twins = this.#findTwins(oldKeys, nextKeys);
    const twinned = new Set(this.#twins.keys.values());
    const olds = entriesOf(
      old,
      oldKeys.filter((key) => !this.#twins.keys.has(key)),
    );
    const nexts = entriesOf(
      next,
      nextKeys.filter((key) => !twinned.has(key)),
    );
    [this.#olds, this.#nexts] = [withoutFormerKeys(olds), withoutFormerKeys(nexts)];

    this.#matchByNames();
    const isWhole = (entry: Entry): boolean => !isHalf(entry);
    const { matches, isRenumbered } = matchEntities(...this.#unmatched(isWhole), this.#matches);
    this.#add(matches);
    this.#matchHalves(isRenumbered || this.#twins.keys.size > 0);
    this.#refuseStranger();
    this.#matchUnchanged();
  }

  /** Pairs that may or may not be one asset. */
  get unsure(): Match<Entry>[] {
    return this.#matches.filter(({ isSure }) => !isSure);
  }

  /** The entities that differ, or have a history, on either side. */
  get entries(): Entry[] {
    return [...new Set([...this.#olds, ...this.#nexts, ...this.#matched])];
  }

  /** Of an entity that is the same on both sides, but perhaps for its ids. */
  unchangedPartner(old: number): number | undefined {
    return this.#unchanged.nextOf(old) ?? this.#twins.keys.get(old);
  }

  #add(matches: Match<Entry>[]): void {
    for (const match of matches) {
      this.#matches.push(match);
      this.#matched.add(match.old).add(match.next);
    }
  }

  #unmatched(isWanted: (entry: Entry) => boolean): [Entry[], Entry[]] {
    const isLeft = (entry: Entry): boolean => !this.#matched.has(entry) && !entry.isTrace && isWanted(entry);
    return [this.#olds.filter(isLeft), this.#nexts.filter(isLeft)];
  }

  #renumbering(given: Map<string, string>): Renumbering {
    const { old, next } = this.#sides;
    const newer = {
      nodesWithId: next.nodesWithId.bind(next),
      holders: next.holders.bind(next),
      nodesWithTag: next.nodesWithTag.bind(next),
      isInUnchangedUse: (id: string) => this.#unchanged.uses(id),
    };
    return new Renumbering(old, newer, given);
  }

  #findTwins(oldKeys: number[], nextKeys: number[]): Twins {
    const { old, next } = this.#sides;
    if (Math.min(oldKeys.length, nextKeys.length) < MANY) return { keys: new Map(), ids: new Map() };
    return twinsOf(
      old.dialect.version,
      { keys: oldKeys, read: (keys) => untouchedOf(old, keys) },
      { keys: nextKeys, read: (keys) => untouchedOf(next, keys) },
      (ids) => this.#renumbering(ids),
    );
  }

  #matchByNames(): void {
    const withName = byNames(this.#nexts);
    for (const old of this.#olds) {
      const next = withName(old).find((entry) => !this.#matched.has(entry));
      if (next) this.#add([{ old, next, isSure: true }]);
    }
  }

  /** An interlocking half goes with its physical asset, and is as sure as that. */
  #matchHalves(isRenumbered: boolean): void {
    const ownersOf = ({ tag, states }: Entry): string[] => states.flatMap((each) => ownerIdIn(tag, each) ?? []);
    const [olds, nexts] = this.#unmatched(isHalf);
    // One that exists goes before one that was removed, and else the first in the file.
    const rank = ({ now }: Entry): number => Number(Boolean(now[EXISTS]));
    const ranked = nexts.toSorted((a, b) => rank(b) - rank(a));
    const byOwner = group(
      ranked.flatMap((half) => ownersOf(half).map((id) => ({ id, half }))),
      ({ id }) => id,
    );
    const leaders = new Map(this.#matches.flatMap((match) => match.old.ids.map((id) => [id, match] as const)));
    const hasOwnerThere = new Set<Entry>();
    for (const old of olds.toSorted((a, b) => rank(b) - rank(a))) {
      const [id = ''] = ownersOf(old);
      const leader = leaders.get(id);
      const [unchanged] = this.#sides.old.nodesWithId(id).flatMap(({ key }) => this.unchangedPartner(key) ?? []);
      if (leader?.isSure ?? unchanged !== undefined) hasOwnerThere.add(old);
      const ids = leader ? leader.next.ids : [this.#sides.next.node(unchanged ?? -1)?.id ?? ''];
      const free = ids
        .flatMap((each) => byOwner.get(each) ?? [])
        .flatMap(({ half }) => (half.tag === old.tag && !this.#matched.has(half) ? half : []));
      // A slip has two, which only their ids and their order tell apart.
      const next =
        (isRenumbered ? undefined : free.find((half) => half.now[EXISTS] && half.ids[0] === old.ids[0])) ?? free[0];
      if (next) this.#add([{ old, next, isSure: leader?.isSure ?? true, leader }]);
    }
    // A half has gone to another asset only if it has kept its id, and its own asset is still there.
    const isPlausible = ({ old, next }: Match<Entry>): boolean =>
      ownersOf(old).length === 0 ||
      ownersOf(next).length === 0 ||
      (!isRenumbered && hasOwnerThere.has(old) && !old.isNew && next.ids.some((id) => old.ids.includes(id)));
    this.#add(matchEntities(...this.#unmatched(isHalf)).matches.filter(isPlausible));
  }

  #refuseStranger(): void {
    const { name, home, isOneSource } = this.#sides;
    const unchanged = this.#unchanged.count + this.#twins.keys.size;
    const common = unchanged + this.#matches.filter(({ isSure }) => isSure).length;
    const [before = 0, after = 0] = [this.#olds, this.#nexts].map(
      (entries) => unchanged + entries.filter(({ isNew }) => !isNew).length,
    );
    const least = Math.max(1, Math.min(before, after) * IN_COMMON.smaller, Math.max(before, after) * IN_COMMON.larger);
    if (isOneSource || before === 0 || common >= least) return;
    const [ours, theirs] = home === 'mine' ? [after, before] : [before, after];
    throw new Refusal(
      `${name} has almost nothing in common with this workspace: ${common} of its ${theirs} assets are among the ${ours} here. Open it as a file of its own.`,
    );
  }

  /** What is the same on both sides may still have got there in different ways. */
  #matchUnchanged(): void {
    const { old, next } = this.#sides;
    const withHistory = new Set(nodesWithHistory(next.db));
    const keys = new Set([
      ...nodesWithHistory(old.db),
      ...[...withHistory].flatMap((key) => this.#unchanged.oldOf(key) ?? []),
    ]);
    for (const [before, after] of this.#twins.keys) if (withHistory.has(after)) keys.add(before);
    const paired = [...keys]
      .filter((key) => this.unchangedPartner(key) !== undefined && isAssetTag(old.tagOf(key), old.dialect.version))
      .sort((a, b) => a - b);
    const nexts = entriesOf(
      next,
      paired.map((key) => this.unchangedPartner(key) ?? -1),
    );
    this.#add(entriesOf(old, paired).map((entry, at) => ({ old: entry, next: nexts[at] ?? entry, isSure: true })));
  }

  pairing(isSame: (match: Match<Entry>) => boolean): Pairing {
    const matches = this.#matches.filter((match) => match.isSure || isSame(match.leader ?? match));
    const matched = new Set(matches.flatMap(({ old, next }) => [old, next]));
    const [olds = [], nexts = []] = [this.#olds, this.#nexts].map((all) => all.filter((entry) => !matched.has(entry)));
    const partners: Pairing['partners'] = [
      ...matches.map(({ old, next }): [Entry, Entry] => [old, next]).sort(([a], [b]) => a.key - b.key),
      ...olds.map((old): [Entry, undefined] => [old, undefined]),
      ...nexts.map((next): [undefined, Entry] => [undefined, next]),
    ];
    const [inOld, inNext] = [byNames(matches.map(({ old }) => old)), byNames(matches.map(({ next }) => next))];
    const doubles = new Map<Entry, Entry>();
    for (const [entries, withName] of [
      [olds, inNext],
      [nexts, inOld],
    ] as const)
      for (const entry of entries) for (const double of withName(entry).slice(0, 1)) doubles.set(entry, double);
    const tracks = matches.filter(({ old }) => old.tag === 'track');
    const trackIds = new Map(tracks.map(({ old, next }) => [old.now['id'] ?? null, next.now['id'] ?? null]));
    if (this.#sides.isOneSource) {
      const added = matches.filter(({ old }) => old.isNew);
      const ids = new Map(added.map(({ old, next }) => [old.ids[0], next.ids[0]]));
      return { partners, doubles, trackIds, idFor: (id) => ids.get(id) ?? id, replacedIds: () => [] };
    }
    const renumbering = this.#renumbering(this.#twins.ids).learn(matches, olds, this.#nexts);
    return {
      partners,
      doubles,
      trackIds,
      idFor: (id) => renumbering.idFor(id),
      replacedIds: () => renumbering.replaced(),
    };
  }
}
