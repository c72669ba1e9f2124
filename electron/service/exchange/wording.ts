import type { SqlModel } from '../../../db/model.ts';
import { assetOfNode } from '../../../railml/assets/signals.ts';
import type { Values } from '../../../railml/catalogue/field.ts';
import { kindOf } from '../../../railml/catalogue/index.ts';
import { numberOf, textOf } from '../../../railml/catalogue/values.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import { idIn, type Conflict, type Reconciled } from '../../../railml/merge/reconcile.ts';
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

/** Puts pairs into words. References are named as the `home` side knows them. */
export class Wording {
  readonly #models: Record<Side, SqlModel>;
  readonly #home: Side;
  /** The other side, to start a sentence with. */
  readonly #them: string;

  constructor(models: Record<Side, SqlModel>, home: Side) {
    [this.#models, this.#home, this.#them] = [models, home, home === 'theirs' ? 'The office' : 'Your colleague'];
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

  #removal({ pair, removal }: Conflict<Located>): Pick<Question, 'message' | 'rows'> {
    const { by = 'mine', family = [], changed = [], referrers = [] } = removal ?? {};
    const [remover, keeper] = by === 'mine' ? ['You', this.#them.toLowerCase()] : [this.#them, 'you'];
    const { label } = this.subject(pair);
    const others = family.filter((member) => this.subject(member).label !== label);
    const edited = changed.filter((member) => !member.objections?.[EXISTS]);
    const reasons = [
      edited.length > 0 && `${keeper} changed ${others.length > 0 ? this.#named(edited) : 'it'}`,
      referrers.length > 0 && `${keeper} made ${this.#named(referrers)} refer to it`,
      ...changed.map((member) => member.objections?.[EXISTS]),
    ].filter(Boolean);
    const isAddition = !pair.judge(EXISTS).base && pair.objections?.[EXISTS];
    const start = isAddition
      ? 'You added it'
      : `${remover} removed it${others.length > 0 ? ` with ${this.#named(others)}` : ''}`;
    const consequence =
      referrers.length > 0 ? ' If it goes, so does that reference, and any new asset that cannot be without it.' : '';
    const state = (side: Side): string => (pair[side][EXISTS] ? 'kept' : isAddition ? 'left out' : 'removed');
    const details = edited.flatMap((member) =>
      this.rows(
        member,
        differingKeys(member.mine, member.theirs).filter((key) => member.judge(key).by !== by),
      ).map((row) => (member === pair ? row : { ...row, what: `${this.subject(member).label}: ${row.what}` })),
    );
    return {
      message: `${start}, but ${reasons.join(', and ')}.${consequence}`,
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
        : { message: objection ? `You changed this, but ${objection}.` : both, rows: this.rows(pair, keys) };
      return {
        ...this.subject(pair),
        ...words,
        key,
        type: removal ? 'removed' : 'changed',
        choice: sideChosen(decisions, key) ?? null,
      };
    });
  }

  matchQuestion(pair: Located, key: string, choice: Choice | null): Question {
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
    const [myTrack = '', theirTrack = ''] = (['mine', 'theirs'] as const).map((side) => {
      const track = this.#models[side].asset(assetOfNode(this.#models[side], pair.keys[side] ?? -1)?.track ?? -1);
      return track && trackLabel(this.#models[side], track);
    });
    if (myTrack || theirTrack)
      rows.push({ field: 'track', what: 'Track', base: '', mine: myTrack, theirs: theirTrack });
    const place = numberOf(pair.theirs['measure']);
    const theirs = `${textOf(pair.theirs['name']) ?? idIn(pair, pair.theirs)}${place === null ? '' : ` at ${kmText(this.#models.theirs, { system: textOf(pair.theirs['positioningSystemRef']) ?? '', metres: place })}`}`;
    return {
      ...this.subject(pair),
      key,
      type: 'match',
      message: `Is the office’s ${theirs} this asset? Your work follows it only if it is.`,
      rows,
      choice,
    };
  }

  /** What the other side brings that nobody has to decide. */
  arrivals({ outcomes }: Reconciled<Located>): Arrival[] {
    const byAsset = new Map<string, Arrival>();
    const all = outcomes.flatMap(({ pair, from, decided }): Arrival[] => {
      const keys = [...from].flatMap(([key, side]) => (side === 'theirs' && !decided.has(key) ? key : []));
      if (keys.includes(EXISTS))
        return [{ ...this.subject(pair), change: pair.theirs[EXISTS] ? 'added' : 'removed', rows: [] }];
      const rows =
        keys.length > 0 && pair.theirs[EXISTS]
          ? this.rows(
              pair,
              keys.filter((key) => this.#home === 'mine' || !/^(signalIL\.)?id$/.test(key)),
            )
          : [];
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
