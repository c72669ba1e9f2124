import { greatest } from 'd3-array';
import { likeness, lookupKeys, type Likeness, type Traits } from './likeness.ts';

/** An entity in search of its partner in the other revision. */
export interface Candidate {
  tag: string;
  ids: string[];
  /** As imported and as edited: the office may have taken over the edits. */
  traits: Traits[];
  earlierTraits: Traits[];
  earlierIds: string[];
  /** Whether its source lacks it, and whether it has been in any file nonetheless. */
  isNew: boolean;
  hasLeft: boolean;
  exists: boolean;
}

export interface Match<C> {
  old: C;
  next: C;
  isSure: boolean;
  /** The match that it stands or falls with. */
  leader?: Match<C>;
}

interface Offer<C> extends Likeness {
  old: C;
  next: C;
  sameId: boolean;
  /** Whether the likeness is only to what it once was. */
  isEarlier: boolean;
}

/** A name or a place that more entities share singles none of them out. */
const MOST_ALIKE = 12;
const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;

function idsOf({ ids, earlierIds }: Candidate): string[] {
  return [...ids, ...earlierIds];
}

function offersFor<C extends Candidate>(olds: C[], nexts: C[]): Offer<C>[] {
  const keysOf = (each: C): string[] =>
    [...idsOf(each).map((id) => `#${id}`), ...[...each.traits, ...each.earlierTraits].flatMap(lookupKeys)].map(
      (key) => `${each.tag} ${key}`,
    );
  const index = new Map<string, C[]>();
  for (const next of nexts) {
    for (const key of new Set(keysOf(next))) {
      const alike = index.get(key) ?? [];
      index.set(key, alike);
      alike.push(next);
    }
  }
  return olds.flatMap((old) => {
    const found = keysOf(old)
      .map((key) => index.get(key) ?? [])
      .filter((alike) => alike.length <= MOST_ALIKE);
    return [...new Set(found.flat())].flatMap((next) => {
      const bestOf = (traits: Traits[]): Likeness | undefined =>
        greatest(
          traits.flatMap((a) => next.traits.map((b) => likeness(a, b))),
          ({ score }) => score,
        );
      const [now, earlier] = [bestOf(old.traits), bestOf(old.earlierTraits)];
      const best = earlier && now && earlier.score > now.score ? earlier : now;
      const sameId = idsOf(old).some((id) => idsOf(next).includes(id));
      return best ? { old, next, ...best, sameId, isEarlier: best !== now } : [];
    });
  });
}

/** Crews may well choose one name or NID_BG for different assets, so an addition far away is a match only if it is known there. */
function isPossible({ old, next, sameId, isFar, isAlike, isSamePlace }: Offer<Candidate>, total: number): boolean {
  if (!old.isNew && !next.isNew) return isAlike || total >= (sameId ? -1 : 2);
  if (isSamePlace) return total >= -1;
  if (sameId) return total >= 1;
  const mayBeTakenOver = old.isNew && old.hasLeft && !next.isNew && !UUID.test(next.ids[0] ?? '');
  return isFar ? isAlike && mayBeTakenOver : isAlike || total >= 3;
}

function isCertain(offer: Offer<Candidate>, total: number): boolean {
  const { old, next, isIdentified, isSamePlace, isTwin } = offer;
  // Two ids that were each made up at random are two additions, unless all else is the same.
  if (next.isNew || (old.isNew && UUID.test(next.ids[0] ?? ''))) return isTwin;
  if (offer.isEarlier && old.isNew && old.exists) return false;
  const hasStayed = !old.isNew || isSamePlace || old.traits.every(({ place }) => place === null);
  return isIdentified && total >= 3 && hasStayed;
}

function choose<C extends Candidate>(offers: Offer<C>[], idWeight: number): Match<C>[] {
  const total = ({ score, sameId, next }: Offer<C>): number =>
    score + (!sameId ? 0 : UUID.test(next.ids[0] ?? '') ? 10 : idWeight);
  const ranked = offers.filter((offer) => isPossible(offer, total(offer))).sort((a, b) => total(b) - total(a));
  const taken = new Set<C>();
  const rivals = new Map<C, Offer<C>[]>();
  for (const offer of ranked)
    for (const each of [offer.old, offer.next]) rivals.set(each, [...(rivals.get(each) ?? []), offer]);

  return ranked.flatMap((offer) => {
    const { old, next, sameId } = offer;
    if (taken.has(old) || taken.has(next)) return [];
    const isTied = [old, next].some((each) =>
      rivals
        .get(each)
        ?.some(
          (rival) =>
            rival !== offer && total(rival) === total(offer) && !taken.has(rival.old) && !taken.has(rival.next),
        ),
    );
    const isSure = sameId ? total(offer) >= 1 : !isTied && isCertain(offer, total(offer));
    taken.add(old).add(next);
    return { old, next, isSure };
  });
}

/** Pairs the entities of two revisions. In a file whose exporter has dealt out its ids anew, an id counts for little. `known` may show that. */
export function matchEntities<C extends Candidate>(
  olds: C[],
  nexts: C[],
  known: Match<C>[] = [],
): { matches: Match<C>[]; isRenumbered: boolean } {
  const offers = offersFor(olds, nexts);
  const matches = choose(offers, 2);
  const used = new Set([...nexts, ...known.map(({ next }) => next)].flatMap(({ ids }) => ids));
  const isRenumbered = [...known, ...matches].some(
    ({ old, next, isSure }) =>
      isSure && !old.ids.some((id) => next.ids.includes(id)) && old.ids.some((id) => used.has(id)),
  );
  return { matches: isRenumbered ? choose(offers, 0.5) : matches, isRenumbered };
}
