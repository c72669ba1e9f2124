import { whereaboutsOf } from '../../../db/lookup.ts';
import type { SqlModel } from '../../../db/model.ts';
import { compareRevisions, isInUnchangedUse, unchangedPartner } from '../../../db/revisions.ts';
import { inWords } from '../../../railml/catalogue/display.ts';
import type { Values } from '../../../railml/catalogue/field.ts';
import { firstsOf, textOf } from '../../../railml/catalogue/values.ts';
import { factsOf } from '../../../railml/document/facts.ts';
import { isAssetTag } from '../../../railml/document/outline.ts';
import { idKeyOf } from '../../../railml/edits/create.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import { carryPlace } from '../../../railml/merge/carry-place.ts';
import { matchRecords, type Match } from '../../../railml/merge/match.ts';
import { Renumbering, type NewerFile } from '../../../railml/merge/renumbering.ts';
import { contentOf, entryOf, withNamesAsIn, type Entry } from '../../../railml/merge/revision.ts';
import { EXISTS, referencesIn, REST, stateFields, threeWay, translated } from '../../../railml/merge/state.ts';
import { labelOf } from '../../../railml/model.ts';
import { Refusal } from '../../../railml/refusal.ts';
import { parseElement } from '../../../railml/xml/parse.ts';

export interface Pairing {
  pairs: Located[];
  renumbering: Renumbering;
}

/** The least shares of the smaller and of the larger file that two revisions have in common. */
const IN_COMMON = { smaller: 0.2, larger: 0.05 };

function newerFile(model: SqlModel): NewerFile {
  return {
    nodesWithId: (id) => model.nodesWithId(id),
    holders: (id) => model.holders(id),
    nodesWithTag: (tag) => model.nodesWithTag(tag),
    isInUnchangedUse: (id) => isInUnchangedUse(model.db, id),
  };
}

/** The workspace's assets beside those of the office's newer file. */
export class Comparison {
  /** Pairs that may or may not be one asset. */
  readonly unsure: Match<Entry>[];
  readonly #old: SqlModel;
  readonly #next: SqlModel;
  readonly #olds: Entry[];
  readonly #nexts: Entry[];
  readonly #matches: Match<Entry>[];
  readonly #isRenumbered: boolean;

  constructor(old: SqlModel, next: SqlModel, name: string) {
    [this.#old, this.#next] = [old, next];
    const { unchanged, olds, nexts } = compareRevisions(next.db);
    this.#olds = whereaboutsOf(old.db, olds).map((each) => entryOf(old, each));
    this.#nexts = whereaboutsOf(next.db, nexts).map((each) => entryOf(next, each));
    const isHalf = ({ tag }: Entry): boolean => tag === 'signalIL';
    const { matches, isRenumbered } = matchRecords(
      this.#olds.filter((each) => !isHalf(each)),
      this.#nexts.filter((each) => !isHalf(each)),
    );
    this.#isRenumbered = isRenumbered;
    this.#matches = [...matches, ...this.#matchHalves(matches, this.#olds.filter(isHalf), this.#nexts.filter(isHalf))];
    this.unsure = this.#matches.filter(({ isSure }) => !isSure);

    const common = unchanged + this.#matches.length - this.unsure.length;
    const sizes = [this.#olds.filter(({ isNew }) => !isNew).length + unchanged, this.#nexts.length + unchanged];
    if (
      (sizes[0] ?? 0) > 0 &&
      (common === 0 ||
        common < Math.min(...sizes) * IN_COMMON.smaller ||
        common < Math.max(...sizes) * IN_COMMON.larger)
    ) {
      throw new Refusal(
        `${name} has almost nothing in common with this workspace: ${common} of its ${sizes[1]} assets are among the ${sizes[0]} here. Open it as a file of its own.`,
      );
    }
  }

  /** The ids that my changes newly refer to. */
  myTargets(): Set<string> {
    const { version } = this.#old.dialect;
    return new Set(
      this.#olds.flatMap(({ tag, base, now }) =>
        referencesIn(version, tag).flatMap((field) =>
          firstsOf(field, now[field.key]).filter((id) => !firstsOf(field, base[field.key]).includes(id)),
        ),
      ),
    );
  }

  /** An interlocking half goes with its signal, and is as sure as that. */
  #matchHalves(signals: Match<Entry>[], olds: Entry[], nexts: Entry[]): Match<Entry>[] {
    const bySignal = new Map(nexts.toReversed().map((half) => [half.now['signalIL.refersTo'], half]));
    const partners = new Map(signals.flatMap((match) => match.old.ids.map((id) => [id, match] as const)));
    const taken = new Set<Entry>();
    const matches = olds.flatMap((old): Match<Entry>[] => {
      const id = textOf((old.isNew ? old.now : old.base)['signalIL.refersTo']) ?? '';
      const partner = partners.get(id);
      const isUnchanged =
        !partner && this.#old.nodesWithId(id).some(({ key }) => unchangedPartner(this.#next.db, key) !== undefined);
      const next = bySignal.get(partner ? (partner.next.ids[0] ?? '') : isUnchanged ? id : '');
      if (!next || taken.has(next)) return [];
      taken.add(old).add(next);
      return [{ old, next, isSure: partner?.isSure ?? true }];
    });
    const rest = matchRecords(
      olds.filter((each) => !taken.has(each)),
      nexts.filter((each) => !taken.has(each)),
    ).matches;
    return [
      ...matches,
      ...rest.map((match) => ({
        ...match,
        isSure: match.isSure && !(this.#isRenumbered && match.old.base['signalIL.refersTo']),
      })),
    ];
  }

  /** What refers to an asset in the newer file, is no asset, and did not refer to it before. */
  #newReferrer(old: Entry, next: Entry): string | undefined {
    const [id = '', before = ''] = [next.ids[0], old.ids[0]];
    const { dialect } = this.#old;
    const sourceLinks = (key: number): string[] =>
      factsOf(parseElement(this.#old.sourceXml(key) ?? '', dialect), dialect.version).links.map(([target]) => target);
    const earlier = [
      ...new Map([
        ...this.#old.referrers(before).map(({ node, tag }) => [node, tag] as const),
        ...this.#patchedOthers()
          .filter(({ key }) => sourceLinks(key).includes(before))
          .map(({ key, tag }) => [key, tag] as const),
      ]).values(),
    ];
    for (const node of this.#next.nodesWithKeys(this.#next.referrers(id).map((referrer) => referrer.node))) {
      if (node.details.values || node.details.projection) continue;
      const at = earlier.indexOf(node.tag);
      if (at < 0) return `the office’s ${inWords(node.tag)} ${labelOf(node)} now refers to it`;
      earlier.splice(at, 1);
    }
    return undefined;
  }

  #patchedOthers(): { key: number; tag: string }[] {
    return this.#old.patched().filter(({ tag }) => !isAssetTag(tag, this.#old.dialect.version));
  }

  /** My references to parts of the file that are no assets, and that the office has removed. */
  #lostTargets(tag: string, base: Values, mine: Values): Record<string, string> {
    const objections: Record<string, string> = {};
    for (const field of referencesIn(this.#old.dialect.version, tag)) {
      const fresh = firstsOf(field, mine[field.key]).filter((id) => !firstsOf(field, base[field.key]).includes(id));
      const moved = field.key === 'netElementRef' && ['pos', 'intrinsicCoord'].some((key) => base[key] !== mine[key]);
      for (const id of moved ? firstsOf(field, mine[field.key]) : fresh) {
        const [holder] = this.#old.holders(id);
        if (!holder || isAssetTag(holder.tag, this.#old.dialect.version) || this.#next.holders(id).length > 0) continue;
        objections[base[EXISTS] ? field.key : EXISTS] =
          `the office has removed the ${inWords(holder.tag)} ${holder.name ?? id}, which it refers to`;
      }
    }
    return objections;
  }

  pairFor(old: Entry | undefined, next: Entry | undefined, idFor: (id: string) => string): Located {
    const { tag } = (old ?? next) as Entry;
    const inNewIds = (values: Values): Values => {
      const id = textOf(values[idKeyOf(tag)]);
      // An id that several records share cannot tell which of them is meant, but the partner can.
      const own =
        id === null
          ? {}
          : { [idKeyOf(tag)]: next && values[idKeyOf(tag)] === old?.ids[0] ? (next.ids[0] ?? null) : idFor(id) };
      return { ...translated(this.#old.dialect.version, tag, values, idFor), ...own };
    };
    const earlier = { base: old?.base ?? {}, mine: old?.now ?? {} };
    const renamed = { base: inNewIds(earlier.base), mine: inNewIds(earlier.mine) };
    const theirs = next ? withNamesAsIn(renamed.base, { ...next.now }) : { ...renamed.base, [EXISTS]: null };
    const { base, mine } = carryPlace({ old: this.#old, next: this.#next, idFor }, earlier, renamed, theirs);
    // The ids of a railML 2 track's ends are the exporter's own, like those of locations.
    const exporters =
      !old?.isNew && next
        ? stateFields(this.#old.dialect.version, tag).filter(
            ({ readOnly, internal, type }) => readOnly || (internal && type === 'id'),
          )
        : [];
    for (const { key } of exporters.filter((field) => base[field.key] && base[field.key] === mine[field.key]))
      base[key] = mine[key] = theirs[key] ?? base[key] ?? null;
    let objections = mine[EXISTS] && (next || old?.isNew) ? this.#lostTargets(tag, base, mine) : {};
    if (old && next && !mine[EXISTS]) {
      mine[REST] = base[REST] = contentOf(this.#old, this.#old.sourceXml(old.key) ?? '');
      theirs[REST] = contentOf(this.#next, this.#next.sourceXml(next.key) ?? '');

      const referrer = this.#newReferrer(old, next);
      objections = referrer ? { [EXISTS]: referrer } : {};
    }
    return {
      name: old ? `old ${old.key}` : `new ${next?.key}`,
      tag,
      mine,
      theirs,
      objections,
      keys: { mine: old?.key, theirs: next?.key },
      judge: (key) => ({
        ...threeWay(key, base[key], { mine, theirs }),
        ...(objections[key] && mine[EXISTS] ? { by: 'both' } : {}),
      }),
    };
  }

  /** All that differs, with the unsure matches that `isSame` confirms. */
  pairing(isSame: (match: Match<Entry>) => boolean): Pairing {
    const matches = this.#matches.filter((match) => match.isSure || isSame(match));
    const matched = new Set(matches.flatMap(({ old, next }) => [old, next]));
    const unmatched = this.#olds.filter((entry) => !matched.has(entry));
    const renumbering = new Renumbering(this.#old, newerFile(this.#next), matches, unmatched);
    const idFor = (id: string): string => renumbering.idFor(id);
    const pairs = [
      ...matches.map(({ old, next }) => this.pairFor(old, next, idFor)),
      ...unmatched.map((old) => this.pairFor(old, undefined, idFor)),
      ...this.#nexts.filter((entry) => !matched.has(entry)).map((next) => this.pairFor(undefined, next, idFor)),
    ];
    return { pairs, renumbering };
  }
}
