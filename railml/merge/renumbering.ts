import { firstsOf, sameValue } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import type { Node } from '../nodes.ts';
import type { Entry } from './entry.ts';
import type { Match } from './match.ts';
import { referencesIn } from './state.ts';

export interface NewerFile extends Pick<Model, 'nodesWithId' | 'holders'> {
  nodesWithTag(tag: string): Node[];
  /** Whether an asset that is the same in both revisions refers to the id. */
  isInUnchangedUse(id: string): boolean;
}

function isFeatureless({ name, details: { geometry, spots, line } }: Node): boolean {
  return name === null && !geometry && !spots?.length && line === undefined;
}

/** Of something without a name or a place, only its id tells what it is. */
function shapeOf(node: Node): string {
  if (isFeatureless(node)) return String(node.id);
  const { geometry, spots } = node.details;
  const places = spots?.map(({ pos, measure }) => [pos, measure]);
  return JSON.stringify([node.name, geometry?.length, geometry?.marks.map(([, , measure]) => measure), places]);
}

/** What the ids of one revision are called in the next. */
export class Renumbering {
  readonly #old: Model;
  readonly #next: NewerFile;
  readonly #shapes = new Map<string, Map<string, string | null>>();
  readonly #given: ReadonlyMap<string, string>;
  readonly #known = new Map<string, string>();
  /** For ids of what is no asset: what the matched assets refer to instead, and how many of them do. */
  readonly #votes = new Map<string, Map<string, number>>();
  /** The ids that an asset refers to whose own id has been replaced. */
  readonly #namedByRenumbered = new Set<string>();

  /** `given` has ids that need no more evidence. */
  constructor(old: Model, next: NewerFile, given: ReadonlyMap<string, string>) {
    [this.#old, this.#next, this.#given] = [old, next, given];
  }

  /** An unmatched asset whose id now names something else gets an id of its own, so that the two never mix. */
  learn(matches: Match<Entry>[], unmatched: Entry[], nexts: Entry[]): this {
    // A removed asset's id counts too, as it may be brought back.
    const inUse = new Set(nexts.flatMap(({ ids }) => ids));
    const isTaken = (id: string): boolean => inUse.has(id) || this.#next.holders(id).length > 0;
    for (const { old, next } of matches) this.#know(old.ids[0], next.ids[0]);
    for (const { old, next } of matches) this.#voteOnFields(old, next);
    for (const { ids, key } of unmatched) {
      for (const id of ids.filter((each) => !this.#known.has(each) && !this.#given.has(each))) {
        let own = id;
        for (let serial = 2; isTaken(own); serial++) own = `${id}_${serial}_${key.toString(36)}`;
        this.#known.set(id, own);
      }
    }
    return this;
  }

  #know(was: string | undefined, is: string | undefined): void {
    if (was && is && this.#known.get(was) !== was) this.#known.set(was, is);
  }

  /** Takes note that an entity which referred to these ids now refers to those. */
  vote(was: string[], is: string[], isRenumbered: boolean): void {
    for (const [index, id] of was.entries()) {
      if (this.#known.has(id) || this.#given.has(id)) continue;
      if (isRenumbered) this.#namedByRenumbered.add(id);
      const votes = this.#votes.get(id) ?? new Map<string, number>();
      this.#votes.set(id, votes.set(is[index] ?? '', (votes.get(is[index] ?? '') ?? 0) + 1));
    }
  }

  #voteOnFields({ tag, base, ids }: Entry, { base: now, ids: [idNow] }: Entry): void {
    for (const field of referencesIn(this.#old.dialect.version, tag)) {
      const [was, is] = [firstsOf(field, base[field.key]), firstsOf(field, now[field.key])];
      const hasMoved =
        field.key === 'netElementRef' && !['pos', 'intrinsicCoord'].every((key) => sameValue(base[key], now[key]));
      if (was.length === is.length && !hasMoved) this.vote(was, is, ids[0] !== idNow);
    }
  }

  /** The only thing in the newer file that looks like this one. */
  #lookalike(node: Node): string | undefined {
    let byShape = this.#shapes.get(node.tag);
    if (!byShape) {
      this.#shapes.set(node.tag, (byShape = new Map()));
      for (const each of this.#next.nodesWithTag(node.tag))
        byShape.set(shapeOf(each), byShape.has(shapeOf(each)) ? null : each.id);
    }
    return byShape.get(shapeOf(node)) ?? undefined;
  }

  #infer(id: string): string {
    const [first, second] = [...(this.#votes.get(id) ?? [])].sort((a, b) => b[1] - a[1]);
    const elected = first && first[1] > (second?.[1] ?? 0) ? first[0] : undefined;
    if (elected === id) return id;
    const [[before], [after]] = [this.#old.nodesWithId(id), this.#next.nodesWithId(id)];
    if (!before || before.details.values) return id;
    // Where the exporter has dealt out ids anew, the same id says nothing of a joint or a detection section.
    const isElectedLike = this.#next.holders(elected ?? '')[0]?.tag === before.tag;
    if (elected && isElectedLike && isFeatureless(before) && this.#namedByRenumbered.has(id)) return elected;
    const isAlike = (node: Node | undefined): boolean => node?.tag === before.tag && shapeOf(node) === shapeOf(before);
    // Parallel net elements look alike, so there it counts what lies on them, changed or not.
    if (isAlike(after) && (before.tag !== 'netElement' || this.#next.isInUnchangedUse(id))) return id;
    const hasLostItsId =
      after?.tag !== before.tag &&
      (this.#next.holders(id).length > 0 || this.#old.holders(elected ?? '')[0]?.tag !== before.tag);
    // What was there before under the elected id, and looks different, is another thing that the office chose instead.
    if (elected !== undefined && (isAlike(this.#next.nodesWithId(elected)[0]) || hasLostItsId)) return elected;
    return isAlike(after) || this.#next.isInUnchangedUse(id) ? id : (this.#lookalike(before) ?? id);
  }

  idFor(id: string): string {
    const known = this.#known.get(id) ?? this.#given.get(id);
    if (known !== undefined) return known;
    const inferred = this.#infer(id);
    this.#known.set(id, inferred);
    return inferred;
  }

  /** Each id that is known to have been replaced, with what by. */
  *replaced(): Generator<[string, string]> {
    for (const ids of [this.#known, this.#given]) for (const entry of ids) if (entry[0] !== entry[1]) yield entry;
  }
}
