import { firstsOf, sameValue, textOf } from '../catalogue/values.ts';
import { idKeyOf } from '../edits/create.ts';
import type { Model } from '../model.ts';
import type { Match } from './match.ts';
import type { Entry } from './revision.ts';
import { referencesIn } from './state.ts';

/** What the ids of one revision are called in the next. */
export class Renumbering {
  readonly #old: Model;
  readonly #next: Model;
  readonly #isRenumbered: boolean;
  readonly #known = new Map<string, string>();
  /** For ids of what is no asset: what the matched assets refer to instead, and how many of them do. */
  readonly #votes = new Map<string, Map<string, number>>();

  /** An unmatched asset whose id now names something else gets an id of its own, so that the two never mix. */
  constructor(old: Model, next: Model, matches: Match<Entry>[], unmatched: Entry[], isRenumbered: boolean) {
    [this.#old, this.#next, this.#isRenumbered] = [old, next, isRenumbered];
    for (const { old: before, next: after } of matches) {
      const [was, is] = [before.isNew ? before.now : before.base, after.now].map((values) =>
        textOf(values[idKeyOf(before.tag)]),
      );
      if (was && is && this.#known.get(was) !== was) this.#known.set(was, is);
      this.#vote(before, after);
    }
    for (const { ids, key } of unmatched) {
      for (const id of ids.filter((each) => !this.#known.has(each))) {
        let own = id;
        for (let serial = 2; next.holders(own).length > 0; serial++) own = `${id}_${serial}_${key.toString(36)}`;
        this.#known.set(id, own);
      }
    }
  }

  #vote({ tag, base }: Entry, { now }: Entry): void {
    for (const field of referencesIn(this.#old.dialect.version, tag)) {
      const [was, is] = [firstsOf(field, base[field.key]), firstsOf(field, now[field.key])];
      const hasMoved =
        field.key === 'netElementRef' && !['pos', 'intrinsicCoord'].every((key) => sameValue(base[key], now[key]));
      if (was.length !== is.length || hasMoved) continue;
      was.forEach((id, index) => {
        const votes = this.#votes.get(id) ?? new Map<string, number>();
        this.#votes.set(id, votes.set(is[index] ?? '', (votes.get(is[index] ?? '') ?? 0) + 1));
      });
    }
  }

  #infer(id: string): string {
    if (!this.#isRenumbered && this.#next.holders(id).length > 0) return id;
    const [[before], [after]] = [this.#old.nodesWithId(id), this.#next.nodesWithId(id)];
    if (!before || before.details.values) return id;
    const shape = ({ name, details }: typeof before): string =>
      JSON.stringify([name, details.geometry?.length, details.geometry?.marks.map(([, , measure]) => measure)]);
    if (after?.tag === before.tag && (!this.#isRenumbered || (shape(before) === shape(after) && !this.#votes.has(id))))
      return id;
    const [first, second] = [...(this.#votes.get(id) ?? [])].sort((a, b) => b[1] - a[1]);
    if (after?.tag === before.tag && shape(before) === shape(after) && this.#votes.get(id)?.has(id)) return id;
    // What was there before under that id is another thing, which the office merely chose instead.
    const isNewName = first && (this.#isRenumbered || this.#old.holders(first[0]).length === 0);
    return first && isNewName && first[1] > (second?.[1] ?? 0) ? first[0] : id;
  }

  idFor(id: string): string {
    const known = this.#known.get(id) ?? this.#infer(id);
    this.#known.set(id, known);
    return known;
  }
}
