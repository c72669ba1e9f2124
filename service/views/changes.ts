import { currentState } from '../../db/history/states.ts';
import { readHistory } from '../../db/history/stored.ts';
import { storedChanges, type ChangeKind, type StoredChange } from '../../db/index/changes.ts';
import type { SqlModel } from '../../db/index/model.ts';
import { assetOfNode } from '../../railml/assets/halves.ts';
import { displayValue, inWords } from '../../railml/catalogue/display.ts';
import { isAssetTag, isHalfTag, kindOf } from '../../railml/catalogue/elements.ts';
import type { Field, Value, Values } from '../../railml/catalogue/field.ts';
import { fieldsOfTag } from '../../railml/catalogue/index.ts';
import { textOf } from '../../railml/catalogue/values.ts';
import { authorOf } from '../../railml/history/past.ts';
import { versionsIn } from '../../railml/history/versions.ts';
import { HOST } from '../../railml/merge/state.ts';
import { labelOf, ownValues } from '../../railml/nodes.ts';
import { notationOf, spotName } from '../../railml/position/names.ts';
import { positionOf } from '../../railml/position/position.ts';
import { OTHER_SPOTS, otherSpotsOf } from '../../railml/position/spots.ts';
import { briefOf, targetsOf, type Brief } from './rows.ts';

/** One net difference from the imported file, as `changes --json` gives it. */
export interface Change {
  id: string | null;
  /** The asset's kind, or for any other part of the file its element name. */
  kind: string;
  change: ChangeKind;
  field: string | null;
  before: Value;
  after: Value;
}

export interface DescribedChange extends Change {
  node: number;
  /** Null if it was removed, or is not an asset. */
  asset: Brief | null;
  label: string;
  mileage: number | null;
  line: string | null;
  what: string;
  beforeText: string;
  afterText: string;
  who: string;
  at: string;
}

function plain(model: SqlModel, stored: StoredChange): Change {
  const { node, tag, change, field } = stored;
  const asset = assetOfNode(model, node);
  const isAsset = isAssetTag(tag, model.dialect.version);
  const kind = asset?.kind ?? (isAsset ? kindOf(model.dialect.version, tag, model.sourceValues(node)) : tag);
  const whole = field === '';
  const id = whole ? stored.id : (asset?.id ?? stored.id);
  return {
    id,
    kind,
    change,
    field: whole ? null : field,
    before: whole ? null : stored.before,
    after: whole ? null : stored.after,
  };
}

export function netChanges(model: SqlModel): Change[] {
  return storedChanges(model.db).map((stored) => plain(model, stored));
}

export function valueText(model: SqlModel, field: Field, value: Value | undefined, line?: Value): string {
  if (field.key === OTHER_SPOTS)
    return otherSpotsOf({ [OTHER_SPOTS]: value ?? null })
      .map((spot) => spotName(model, spot))
      .join('; ');
  const targets = Object.entries(targetsOf(model, [field], [{ [field.key]: value ?? null }]));
  return displayValue(
    field,
    value,
    Object.fromEntries(targets.map(([id, target]) => [id, target.label])),
    notationOf(model, textOf(line)),
  );
}

function wholeChange(model: SqlModel, { node, tag, change }: StoredChange): string {
  if (isHalfTag(tag)) return `Interlocking half ${change}`;
  if (isAssetTag(tag, model.dialect.version))
    return change === 'changed' ? 'XML changed' : change === 'added' ? 'Added' : 'Removed';
  if (change !== 'changed') return `${change === 'added' ? 'Put back' : 'Removed'} ${inWords(tag)}`;
  const hasGrown = (model.xml(node) ?? '').length > (model.sourceXml(node) ?? '').length;
  return `Reference ${hasGrown ? 'put back into' : 'removed from'} ${inWords(tag)}`;
}

/** What an added or removed asset says, in one line. */
function summaryOf(model: SqlModel, tag: string, values: Values): string {
  const fields = fieldsOfTag(model.dialect.version, tag).filter(
    ({ key, place, type }) =>
      place &&
      type !== 'id' &&
      values[key] !== undefined &&
      !/^(name|netElementRef|pos|intrinsicCoord|measure|positioningSystemRef)\b/.test(key),
  );
  return fields.map((field) => `${field.label}: ${valueText(model, field, values[field.key])}`).join('; ');
}

function describe(model: SqlModel, stored: StoredChange): DescribedChange {
  const { node, tag } = stored;
  const asset = assetOfNode(model, node);
  const field = fieldsOfTag(model.dialect.version, tag).find((each) => each.key === stored.field);
  const imported =
    stored.change === 'removed' && isAssetTag(tag, model.dialect.version) ? model.sourceValues(node) : {};
  const history = readHistory(model.db, node);
  const key = { mileage: 'measure', track: HOST }[stored.field] ?? stored.field;
  const step = authorOf(history, key, currentState(model, node)[key] ?? null) ?? versionsIn(history).at(-1);
  const gone = asset ? undefined : positionOf(model, { host: null }, imported);
  const place = asset ? briefOf(asset) : { mileage: gone?.mileage ?? null, line: gone?.system ?? null };
  return {
    ...plain(model, stored),
    node,
    asset: asset ? briefOf(asset) : null,
    label: labelOf(asset ?? stored),
    mileage: place.mileage,
    line: place.line,
    what: field?.label ?? wholeChange(model, stored),
    beforeText: field ? valueText(model, field, stored.before, place.line) : summaryOf(model, tag, imported),
    afterText: field
      ? valueText(model, field, stored.after, place.line)
      : summaryOf(model, tag, stored.change === 'added' ? ownValues(model.node(node)) : {}),
    who: step?.who ?? '',
    at: step?.at ?? '',
  };
}

export function describedChanges(model: SqlModel, limit = Infinity): DescribedChange[] {
  return storedChanges(model.db)
    .slice(0, limit)
    .map((stored) => describe(model, stored));
}
