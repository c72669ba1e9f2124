import type { SqlModel } from '../../../db/model.ts';
import { assetOfNode } from '../../../railml/assets/signals.ts';
import type { Values } from '../../../railml/catalogue/field.ts';
import { kindOf } from '../../../railml/catalogue/index.ts';
import { numberOf, textOf } from '../../../railml/catalogue/values.ts';
import { authorOf } from '../../../railml/history/past.ts';
import { OFFICE } from '../../../railml/history/verdict.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import type { Entry } from '../../../railml/merge/entry.ts';
import type { Match } from '../../../railml/merge/match.ts';
import { idIn, keysChangedBy, type Conflict, type Outcome, type Reconciled } from '../../../railml/merge/reconcile.ts';
import { differingKeys, EXISTS, otherSide, stateFields, type Side } from '../../../railml/merge/state.ts';
import { kmText } from '../../../railml/position/names.ts';
import { valueText } from '../views/changes.ts';
import { trackLabel } from '../views/rows.ts';
import {
  sideChosen,
  type Arrival,
  type Choice,
  type Decisions,
  type Question,
  type Row,
  type Subject,
} from './review.ts';
import type { Sides } from './sides.ts';

const PARTIES = { mine: 'You', theirs: 'Your colleague' };

/** The words for where the office goes back to what a crew corrected. */
function returnOf(pair: Located, keys: string[]): string | undefined {
  if (!keys.some((key) => pair.judge(key).office === 'return')) return undefined;
  const what = !keys.includes(EXISTS)
    ? 'goes back to a value that was corrected on site'
    : pair.judge(EXISTS).base
      ? 'no longer has this asset, which was added or kept on site'
      : 'has this asset again, which was removed on site';
  return `The office’s file ${what}. It may have been made from an older master.`;
}

/** Puts pairs into words. References are named as the newer side knows them. */
export class Wording {
  readonly #sides: Sides;
  readonly #models: Record<Side, SqlModel>;
  readonly #home: Side;

  constructor(sides: Sides) {
    [this.#sides, this.#models, this.#home] = [sides, sides.models, sides.home];
  }

  /** Who made one side's values of these fields. */
  #who(pairs: Located[], keysOf: (pair: Located) => string[]): Record<Side, string> {
    const of = (side: Side): string => {
      if (side === 'theirs' && this.#sides.way === 'update') return OFFICE;
      const verdicts = pairs.flatMap((pair) => keysOf(pair).map((key) => pair.judge(key)));
      const own = verdicts.filter(({ by }) => by !== otherSide(side));
      return [...new Set((own.length > 0 ? own : verdicts).flatMap(({ who }) => who?.[side] ?? []))].join(', ');
    };
    return { mine: of('mine'), theirs: of('theirs') };
  }

  /** A side, to start a sentence with. */
  #actor(side: Side, who: Record<Side, string>): string {
    return who[side] === OFFICE ? 'The office' : PARTIES[side];
  }

  #trackOf(side: Side, key: number | undefined): string | null {
    const model = this.#models[side];
    const track = model.asset(assetOfNode(model, key ?? -1)?.track ?? -1);
    return track ? trackLabel(model, track) : null;
  }

  /** Finding a track's name takes too long for the thousands of assets that may come in. */
  #whereabouts(pair: Located): Subject & Pick<Question, 'track'> {
    const track = this.#trackOf('mine', pair.keys.mine) ?? this.#trackOf('theirs', pair.keys.theirs);
    return { ...this.subject(pair), track };
  }

  subject(pair: Located): Subject {
    const side = idIn(pair, pair.mine) !== null || !pair.theirs[EXISTS] ? 'mine' : 'theirs';
    const [values, asset] = [pair[side], assetOfNode(this.#models[side], pair.keys[side] ?? -1)];
    const there = asset ? undefined : assetOfNode(this.#models[otherSide(side)], pair.keys[otherSide(side)] ?? -1);
    const id = asset?.id ?? textOf(values['signalIL.refersTo']) ?? idIn(pair, values);
    return {
      id,
      kind: kindOf(pair.tag, values),
      label: asset?.name ?? textOf(values['name']) ?? there?.name ?? id ?? pair.tag,
      mileage: numberOf(asset?.values['mileage'] ?? values['measure'] ?? there?.values['mileage']),
      line: textOf(asset?.values['line'] ?? values['positioningSystemRef'] ?? there?.values['line']),
    };
  }

  rows(
    pair: Located,
    keys: string[],
    base: Values = Object.fromEntries(keys.map((key) => [key, pair.judge(key).base])),
  ): Row[] {
    const fields = stateFields(this.#models.mine.dialect.version, pair.tag).filter(
      ({ key, internal }) => keys.includes(key) && (!internal || key === 'measure'),
    );
    return fields.map((field) => {
      const shown = field.key === 'measure' ? { ...field, key: 'mileage' } : field;
      const text = ({ [field.key]: value }: Values): string => {
        const [here = '', there] = [this.#home, otherSide(this.#home)].map((side) =>
          valueText(this.#models[side], shown, value, pair[side]['positioningSystemRef']),
        );
        return (here === value ? there : here) || 'not stated';
      };
      const [mine = '', theirs = ''] = [pair.mine, pair.theirs].map((values) =>
        values[EXISTS] ? text(values) : 'removed',
      );
      return { field: shown.key, what: field.label, base: text(base), mine, theirs };
    });
  }

  #named(pairs: Located[]): string {
    const labels = [...new Set(pairs.map((pair) => this.subject(pair).label))];
    return labels.slice(0, 4).join(', ') + (labels.length > 4 ? ` and ${labels.length - 4} more` : '');
  }

  #removal({ pair, removal }: Conflict<Located>): Pick<Question, 'message' | 'rows' | 'who'> {
    const { by = 'mine', family = [], changed = [], referrers = [] } = removal ?? {};
    const who = this.#who([...family, ...referrers], (each) => differingKeys(each.mine, each.theirs));
    const [remover, keeper] = [this.#actor(by, who), this.#actor(otherSide(by), who).toLowerCase()];
    const { label } = this.subject(pair);
    const others = family.filter((member) => this.subject(member).label !== label);
    const isEdited = (member: Located): boolean => keysChangedBy(otherSide(by), member).some((key) => key !== EXISTS);
    const edited = changed.filter((member) => !member.objections?.[EXISTS] && isEdited(member));
    const reasons = [
      edited.length > 0 && `${keeper} changed ${others.length > 0 ? this.#named(edited) : 'it'}`,
      referrers.length > 0 && `${keeper} made ${this.#named(referrers)} refer to it`,
      ...changed.map((member) => member.objections?.[EXISTS]),
    ].filter(Boolean);
    if (reasons.length === 0) reasons.push(`${keeper} kept it`);
    const isAddition = !pair.judge(EXISTS).base && pair.objections?.[EXISTS];
    const start = isAddition
      ? `${PARTIES[otherSide(by)]} added it`
      : `${remover} removed it${others.length > 0 ? ` with ${this.#named(others)}` : ''}`;
    const consequence =
      referrers.length > 0 ? ' If it goes, so does that reference, and any new asset that cannot be without it.' : '';
    const state = (side: Side): string => (pair[side][EXISTS] ? 'kept' : isAddition ? 'left out' : 'removed');
    const details = edited.flatMap((member) =>
      this.rows(member, keysChangedBy(otherSide(by), member)).map((row) =>
        member === pair ? row : { ...row, what: `${this.subject(member).label}: ${row.what}` },
      ),
    );
    return {
      who,
      message: returnOf(pair, [EXISTS]) ?? `${start}, but ${reasons.join(', and ')}.${consequence}`,
      rows: [
        {
          field: null,
          what: 'The asset',
          base: isAddition ? 'absent' : 'present',
          mine: state('mine'),
          theirs: state('theirs'),
        },
        ...details,
      ],
    };
  }

  questions({ conflicts }: Reconciled<Located>, decisions: Decisions): Question[] {
    return conflicts.map((conflict) => {
      const { id: key, pair, keys, removal } = conflict;
      const objection = keys.map((each) => pair.objections?.[each]).find(Boolean);
      const both = pair.judge(EXISTS).base ? 'Both sides changed this.' : 'Both sides added it, with different values.';
      const words = removal
        ? this.#removal(conflict)
        : {
            message: objection
              ? `${PARTIES[otherSide(this.#home)]} changed this, but ${objection}.`
              : (returnOf(pair, keys) ?? both),
            rows: this.rows(pair, keys),
            who: this.#who([pair], () => keys),
          };
      return {
        ...this.#whereabouts(pair),
        ...words,
        key,
        type: removal ? 'removed' : 'changed',
        choice: sideChosen(decisions, key) ?? null,
      };
    });
  }

  unfitQuestion({ pair, values }: Outcome<Located>, reason: string, decisions: Decisions): Question {
    const key = `${pair.name} unfit`;
    const isHere = pair[this.#home][EXISTS];
    const fate = !isHere ? 'It has to be left out' : values ? 'It has to stay as it is' : 'It has to stay';
    const keys = differingKeys(pair.mine, pair.theirs);
    return {
      ...this.#whereabouts(pair),
      key,
      type: 'unfit',
      // The advice after the cause is for someone who edits.
      message: `${fate}. ${reason.replace(/\. [A-Z].*/, '.')}`,
      who: this.#who([pair], () => keys),
      rows: this.rows(pair, keys),
      choice: sideChosen(decisions, key) ?? null,
    };
  }

  matchQuestion({ old, next }: Match<Entry>, key: string, choice: Choice | null): Question {
    const [mine, theirs] = this.#home === 'mine' ? [next, old] : [old, next];
    const pair: Located = {
      ...{ name: key, tag: old.tag, mine: { ...mine.now, [EXISTS]: true }, theirs: { ...theirs.now, [EXISTS]: true } },
      keys: { mine: mine.key, theirs: theirs.key },
      judge: (field) => ({ by: 'both', base: old.base[field] ?? null }),
    };
    const whoOf = ({ history }: Entry): string => authorOf(history, EXISTS, true)?.who ?? OFFICE;
    const who = { mine: whoOf(mine), theirs: whoOf(theirs) };
    const told = [
      'id',
      'signalIL.id',
      'name',
      'measure',
      'pos',
      'applicationDirection',
      'designator',
      'isEurobaliseGroup.countryID',
      'isEurobaliseGroup.groupID',
    ];
    const rows = this.rows(
      pair,
      told.filter((each) => pair.mine[each] ?? pair.theirs[each]),
    );
    const [myTrack, theirTrack] = [this.#trackOf('mine', mine.key) ?? '', this.#trackOf('theirs', theirs.key) ?? ''];
    if (myTrack || theirTrack)
      rows.push({ field: 'track', what: 'Track', base: '', mine: myTrack, theirs: theirTrack });
    const place = numberOf(pair.theirs['measure']);
    const whose = who.theirs === OFFICE ? 'the office’s' : 'your colleague’s';
    const named = `${textOf(pair.theirs['name']) ?? idIn(pair, pair.theirs)}${place === null ? '' : ` at ${kmText(this.#models.theirs, { system: textOf(pair.theirs['positioningSystemRef']) ?? '', metres: place })}`}`;
    return {
      ...this.#whereabouts(pair),
      key,
      type: 'match',
      message: `Is this the same asset as ${whose} ${named}? If it is, the work on both goes to one asset.`,
      who,
      rows,
      choice,
    };
  }

  /** What the other side brings that nobody has to decide. */
  arrivals(outcomes: Outcome<Located>[]): Arrival[] {
    return this.#listed(outcomes, ({ from, decided }, key) => from.get(key) === 'theirs' && !decided.has(key));
  }

  /** What the office's file would bring, were it not an echo. */
  echoes(outcomes: Outcome<Located>[]): Arrival[] {
    const isEcho = ({ pair, decided }: Outcome<Located>, key: string): boolean =>
      !decided.has(key) && pair.judge(key).office === 'echo';
    return this.#sides.way === 'update' ? this.#listed(outcomes, isEcho) : [];
  }

  #listed(outcomes: Outcome<Located>[], isListed: (outcome: Outcome<Located>, key: string) => boolean): Arrival[] {
    const byAsset = new Map<string, Arrival>();
    const isShown = (key: string): boolean => this.#home === 'mine' || !/^(signalIL\.)?id$/.test(key);
    const all = outcomes.flatMap((outcome): Arrival[] => {
      const { pair, from } = outcome;
      const keys = [...from.keys()].filter((key) => isListed(outcome, key));
      if (keys.includes(EXISTS))
        return [{ ...this.subject(pair), change: pair.theirs[EXISTS] ? 'added' : 'removed', rows: [] }];
      const rows = keys.length > 0 && pair.theirs[EXISTS] ? this.rows(pair, keys.filter(isShown)) : [];
      return rows.length > 0 ? [{ ...this.subject(pair), change: 'changed', rows }] : [];
    });
    // The two halves of a signal are one asset.
    for (const [index, arrival] of all.entries()) {
      const name =
        arrival.kind === 'signals' && arrival.id !== null ? `${arrival.id} ${arrival.change}` : String(index);
      const known = byAsset.get(name);
      byAsset.set(name, known ? { ...known, rows: [...known.rows, ...arrival.rows] } : arrival);
    }
    return [...byAsset.values()];
  }
}
