// The lateral and vertical offsets stand in the coordinate that has an asset's mileage, and are in its unit.
import type { Field, Values } from '../catalogue/field.ts';
import { OFFSET_DISTANCES, OFFSETS } from '../catalogue/keys.ts';
import { isStated, round, textOf } from '../catalogue/values.ts';
import type { Model } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import { Refusal } from '../refusal.ts';

/** Refuses an offset without a mileage. A mileage that was cleared comes back with its imported offsets. */
export function settleOffsets(
  fields: Field[],
  changes: Values,
  before: Values,
  original: Values,
  wanted: Values,
): void {
  if (!isStated(wanted, 'measure')) {
    const given = fields.find(({ key }) => OFFSETS.includes(key) && isStated(changes, key));
    if (!given) return;
    throw new Refusal(
      `${given.label} is written beside the mileage, which this asset does not state. Give its Mileage system first.`,
      given.key,
    );
  }
  if (isStated(before, 'measure') || wanted['positioningSystemRef'] !== original['positioningSystemRef']) return;
  for (const key of OFFSETS) if (isStated(original, key) && !(key in changes)) wanted[key] = original[key] ?? null;
}

/** An offset keeps its length when the asset's mileage goes to a system with another unit. */
export function withOffsetsInUnit(model: Model, key: number, wanted: Values): Values {
  if (!OFFSET_DISTANCES.some((each) => isStated(wanted, each))) return wanted;
  const [now, original] = [ownValues(model.node(key)), model.sourceValues(key)];
  const scaleOf = (values: Values): number => model.topology.line(textOf(values['positioningSystemRef'])).scale;
  if (scaleOf(now) === scaleOf(wanted)) return wanted;
  const converted = { ...wanted };
  for (const name of OFFSET_DISTANCES) {
    const [value, imported] = [now[name], original[name]];
    if (typeof value !== 'number' || value !== wanted[name]) continue;
    const inUnit = (value * scaleOf(now)) / scaleOf(wanted);
    const isAsImported = typeof imported === 'number' && Math.abs(inUnit - imported) * scaleOf(wanted) < 1e-6;
    converted[name] = isAsImported ? imported : round(inUnit, 12);
  }
  return converted;
}

/** What to tell if an edit that cleared the mileage has taken offsets with it. */
export function offsetsLost(model: Model, before: Node, asked: Values): string[] {
  const [was, is] = [ownValues(before), ownValues(model.node(before.key))];
  if (!OFFSETS.some((key) => isStated(was, key) && !isStated(is, key) && !(key in asked))) return [];
  return [`The side and offsets of ${labelOf(before)} were written beside its mileage, and have gone with it.`];
}
