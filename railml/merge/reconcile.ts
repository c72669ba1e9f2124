import { HALF_TAGS, idKeyOf, keyIn, withoutHalf } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { firstsOf, textOf } from '../catalogue/values.ts';
import type { Version } from '../version.ts';
import { mergeFields } from './fields.ts';
import {
  differingKeys,
  EXISTS,
  HOST,
  otherSide,
  referencesIn,
  sameMeaning,
  withIds,
  type Pair,
  type Side,
} from './state.ts';

export interface Conflict<P extends Pair> {
  id: string;
  pair: P;
  /** The fields in dispute. None if it is about a removal. */
  keys: string[];
  removal?: { by: Side; family: P[]; changed: P[]; referrers: P[] };
}

/** What becomes of an entity. */
export interface Outcome<P extends Pair> {
  pair: P;
  /** Null if it is not to exist. */
  values: Values | null;
  from: Map<string, Side>;
  /** The keys that a person has decided. */
  decided: Set<string>;
}

export interface Reconciled<P extends Pair> {
  conflicts: Conflict<P>[];
  outcomes: Outcome<P>[];
}

/** What is removed together with what it refers to in these ways comes back together too. */
const FAMILY_TIES = [
  ...HALF_TAGS.map((tag) => keyIn(tag, 'refersTo')),
  'belongsToBaliseGroup',
  'belongsToParent',
  'baliseRef',
  HOST,
];

export function idIn({ tag }: Pair, values: Values | null): string | null {
  return textOf(values?.[idKeyOf(tag)]);
}

/** The id by which a side's references name the entity. */
export function referredAs(pair: Pair, side: Side): string | null {
  return pair.commonId ?? idIn(pair, pair[side]);
}

function onlyHolder({ mine, theirs }: Pair): Side | undefined {
  if (Boolean(mine[EXISTS]) === Boolean(theirs[EXISTS])) return undefined;
  return mine[EXISTS] ? 'mine' : 'theirs';
}

/** What a side has changed in an entity without the other's knowledge. */
export function keysChangedBy(side: Side, pair: Pair): string[] {
  return differingKeys(pair.mine, pair.theirs).filter((key) => {
    const { by, isIncidental } = pair.judge(key);
    return by !== otherSide(side) && !isIncidental;
  });
}

/** The entity as one side has it. */
export function wholly<P extends Pair>(pair: P, side: Side, isDecided: boolean): Outcome<P> {
  const keys = differingKeys(pair.mine, pair.theirs);
  const values = pair[side][EXISTS] ? { ...pair[side] } : null;
  return { pair, values, from: new Map(keys.map((key) => [key, side])), decided: new Set(isDecided ? keys : []) };
}

/** Decides, entity by entity, between two sides. An undecided conflict counts for `home` meanwhile. */
class Reconciler<P extends Pair> {
  readonly conflicts: Conflict<P>[] = [];
  readonly outcomes = new Map<P, Outcome<P>>();
  /** The entities that one side has removed, with that side. */
  readonly #removals = new Map<P, Side>();
  readonly #removedById = new Map<string, P>();
  readonly #version: Version;
  readonly #home: Side;
  readonly #choice: (id: string) => Side | undefined;

  constructor(version: Version, home: Side, choice: (id: string) => Side | undefined) {
    [this.#version, this.#home, this.#choice] = [version, home, choice];
  }

  #ask(conflict: Conflict<P>): Side {
    this.conflicts.push(conflict);
    return this.#choice(conflict.id) ?? this.#home;
  }

  #takeWhole(pair: P, side: Side, isDecided = false): void {
    this.outcomes.set(pair, wholly(pair, side, isDecided));
  }

  noteRemoval(pair: P): void {
    const holder = onlyHolder(pair);
    if (!holder || pair.judge(EXISTS).by === holder) return;
    this.#removals.set(pair, otherSide(holder));
    this.#removedById.set(referredAs(pair, holder) ?? '', pair);
  }

  /** The side whose reference only lacks what that side has removed. It goes with the removal, and is no question of its own. */
  #detacher(pair: P, [key, ...others]: string[]): Side | undefined {
    const field = others.length === 0 && referencesIn(this.#version, pair.tag).find((each) => each.key === key);
    if (!field) return undefined;
    return (['mine', 'theirs'] as const).find((side) => {
      const isRemoved = (id: string): boolean => this.#removals.get(this.#removedById.get(id) as P) === side;
      const detached = withIds(field, pair[otherSide(side)][field.key], (id) => (isRemoved(id) ? null : id));
      return sameMeaning(field.key, detached, pair[side][field.key]);
    });
  }

  /** An entity that the office has again may have values again that a crew corrected before it went. */
  #bringBack(pair: P, holder: Side): void {
    const outcome = wholly(pair, holder, false);
    const isKnown = pair[otherSide(holder)][idKeyOf(pair.tag)] !== undefined;
    const keys = [...outcome.from.keys()].filter(
      (key) => isKnown && key !== EXISTS && pair.judge(key).office === 'return',
    );
    const side = keys.length > 0 ? this.#askAbout(pair, keys) : holder;
    for (const key of keys) {
      outcome.values = { ...outcome.values, [key]: pair[side][key] ?? null };
      outcome.from.set(key, side);
      outcome.decided.add(key);
    }
    this.outcomes.set(pair, outcome);
  }

  #askAbout(pair: P, keys: string[]): Side {
    return this.#ask({ id: `${pair.name} ${keys.toSorted().join()}`, pair, keys });
  }

  add(pair: P): void {
    const holder = onlyHolder(pair);
    if (holder && !this.#removals.has(pair)) return this.#bringBack(pair, holder);
    if (!pair.mine[EXISTS] || !pair.theirs[EXISTS])
      return this.#takeWhole(pair, this.#removals.get(pair) ?? this.#home);
    const decide = (keys: string[]): Side => this.#detacher(pair, keys) ?? this.#askAbout(pair, keys);
    const { values, from, disputes } = mergeFields(this.#version, pair, this.#home, decide);
    this.outcomes.set(pair, { pair, values, from, decided: new Set(disputes.flat()) });
  }

  /** The removed entities that a side's version of an entity refers to, each with the key that does. */
  #removedTargets(pair: P, side: Side): [string, P][] {
    return referencesIn(this.#version, pair.tag).flatMap((field) =>
      firstsOf(field, pair[side][field.key]).flatMap((id): [string, P][] => {
        const target = this.#removedById.get(id);
        return target && this.#removals.get(target) !== side ? [[field.key, target]] : [];
      }),
    );
  }

  #families(): Set<P[]> {
    const familyOf = new Map([...this.#removals.keys()].map((pair) => [pair, [pair]]));
    for (const [pair, by] of this.#removals) {
      for (const [key, target] of this.#removedTargets(pair, otherSide(by))) {
        // The owner stays first, as the conflict is named after it.
        const [head, tail] = (key === 'baliseRef' ? [pair, target] : [target, pair]).map((each) => familyOf.get(each));
        if (!head || !tail || head === tail || !FAMILY_TIES.includes(key)) continue;
        head.push(...tail);
        for (const member of tail) familyOf.set(member, head);
      }
    }
    return new Set(familyOf.values());
  }

  settleRemovals(): void {
    if (this.#removals.size === 0) return;
    const referrers = new Map<P, Set<P>>();
    for (const { pair, values, from, decided } of this.outcomes.values()) {
      for (const side of values ? (['mine', 'theirs'] as const) : []) {
        for (const [key, target] of pair[side][EXISTS] ? this.#removedTargets(pair, side) : []) {
          if (from.get(key) === side || from.get(EXISTS) === side || decided.has(key))
            referrers.set(target, (referrers.get(target) ?? new Set<P>()).add(pair));
        }
      }
    }
    for (const family of this.#families()) {
      const [pair] = family;
      const by = pair && this.#removals.get(pair);
      if (!pair || !by) continue;
      const changed = family.filter(
        (member) => member.objections?.[EXISTS] || keysChangedBy(otherSide(by), member).length > 0,
      );
      const referring = [...new Set(family.flatMap((member) => [...(referrers.get(member) ?? [])]))];
      if (changed.length + referring.length === 0) continue;
      const side = this.#ask({
        id: `${pair.name} removal`,
        pair,
        keys: [],
        removal: { by, family, changed, referrers: referring },
      });
      for (const member of family) this.#takeWhole(member, side, true);
    }
  }

  /** References follow the removals: out with what goes, and back in with what stays after all. */
  settleReferences(): void {
    const isRemoved = (id: string): boolean => this.#removedById.has(id);
    const staying = new Set(
      [...this.outcomes.values()].map(({ pair, values }) => values && (pair.commonId ?? idIn(pair, values))),
    );
    const isLost = (id: string): boolean => isRemoved(id) && !staying.has(id);
    for (const outcome of this.#removals.size > 0 ? this.outcomes.values() : []) {
      const { pair, from } = outcome;
      for (const field of referencesIn(this.#version, pair.tag)) {
        const [{ key }, { values }] = [field, outcome];
        const side = from.get(key) ?? from.get(EXISTS);
        if (!values || !side) continue;
        const passedOver = pair[otherSide(side)][EXISTS] ? pair[otherSide(side)][key] : undefined;
        const wasDetached =
          firstsOf(field, passedOver).some((id) => isRemoved(id) && !isLost(id)) &&
          sameMeaning(
            key,
            values[key],
            withIds(field, passedOver, (id) => (isRemoved(id) ? null : id)),
          );
        const wanted = wasDetached ? passedOver : values[key];
        // A side's own dangling reference is not ours to take out.
        const dangles = (id: string): boolean =>
          isLost(id) && this.#removals.get(this.#removedById.get(id) as P) !== (wasDetached ? otherSide(side) : side);
        values[key] = withIds(field, wanted, (id) => (dangles(id) ? null : id));
        if (values[key] !== null || !firstsOf(field, wanted).some(dangles)) continue;
        values[key] = withIds(field, passedOver, (id) => (isLost(id) ? null : id));
        if (values[key] === null && (field.required || (withoutHalf(key) === 'refersTo' && passedOver === undefined))) {
          outcome.values = null;
          outcome.decided.add(EXISTS);
        }
      }
    }
  }
}

export function reconcile<P extends Pair>(
  version: Version,
  pairs: P[],
  home: Side,
  choice: (id: string) => Side | undefined,
): Reconciled<P> {
  const reconciler = new Reconciler<P>(version, home, choice);
  for (const pair of pairs) reconciler.noteRemoval(pair);
  for (const pair of pairs) reconciler.add(pair);
  reconciler.settleRemovals();
  reconciler.settleReferences();
  return { conflicts: reconciler.conflicts, outcomes: [...reconciler.outcomes.values()] };
}
