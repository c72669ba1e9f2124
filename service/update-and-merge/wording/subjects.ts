import { assetOfNode } from '../../../railml/assets/halves.ts';
import { kindOf, ownerIdIn } from '../../../railml/catalogue/elements.ts';
import type { Values } from '../../../railml/catalogue/field.ts';
import { numberOf, textOf } from '../../../railml/catalogue/values.ts';
import type { Located } from '../../../railml/merge/apply.ts';
import { idIn } from '../../../railml/merge/reconcile.ts';
import { EXISTS, otherSide, SHOWN_AS, stateFields, type Side } from '../../../railml/merge/state.ts';
import { valueText } from '../../views/changes.ts';
import { qualifiedLabel } from '../../views/qualifier.ts';
import { trackLabel } from '../../views/rows.ts';
import type { Row, Subject } from '../review.ts';
import type { Sides } from '../sides.ts';

// Names a pair and its values. References are named as the newer side knows them.

export function trackOf(sides: Sides, side: Side, key: number | undefined): string | null {
  const model = sides.models[side];
  const track = model.asset(assetOfNode(model, key ?? -1)?.track ?? -1);
  return track ? trackLabel(model, track) : null;
}

export function subjectOf(sides: Sides, pair: Located): Subject {
  const side = idIn(pair, pair.mine) !== null || !pair.theirs[EXISTS] ? 'mine' : 'theirs';
  const [values, asset] = [pair[side], assetOfNode(sides.models[side], pair.keys[side] ?? -1)];
  const there = asset ? undefined : assetOfNode(sides.models[otherSide(side)], pair.keys[otherSide(side)] ?? -1);
  const id = asset?.id ?? ownerIdIn(pair.tag, values) ?? idIn(pair, values);
  return {
    id,
    kind: kindOf(sides.next.dialect.version, pair.tag, values),
    label:
      (asset?.isListed === false ? qualifiedLabel(sides.models[side], asset) : asset?.name) ??
      textOf(values['name']) ??
      there?.name ??
      id ??
      pair.tag,
    mileage: numberOf(asset?.values['mileage'] ?? values['measure'] ?? there?.values['mileage']),
    line: textOf(asset?.values['line'] ?? values['positioningSystemRef'] ?? there?.values['line']),
  };
}

export function rowsOf(
  sides: Sides,
  pair: Located,
  keys: string[],
  base: Values = Object.fromEntries(keys.map((key) => [key, pair.judge(key).base])),
): Row[] {
  const fields = stateFields(sides.models.mine.dialect.version, pair.tag).filter(
    ({ key, internal }) => keys.includes(key) && (!internal || key === 'measure'),
  );
  return fields.map((field) => {
    const shown = { ...field, key: SHOWN_AS[field.key] ?? field.key };
    const text = ({ [field.key]: value }: Values): string => {
      const [here = '', there] = [sides.home, otherSide(sides.home)].map((side) =>
        valueText(sides.models[side], shown, value, pair[side]['positioningSystemRef']),
      );
      return (here === value ? there : here) || 'not stated';
    };
    const [mine = '', theirs = ''] = [pair.mine, pair.theirs].map((values) =>
      values[EXISTS] ? text(values) : 'removed',
    );
    return { field: shown.key, what: field.label, base: text(base), mine, theirs };
  });
}
