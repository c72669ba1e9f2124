import type { Field, Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import type { Asset, Model } from '../model.ts';
import { labelOf, ownValues, type Node } from '../nodes.ts';
import type { Issue } from './finding.ts';
import type { Some } from './rivals.ts';
import type { Subject } from './subject.ts';

const byKey = new WeakMap<Field[], Map<string, Field>>();

function statedFields(model: Model, node: Node): Field[] {
  const fields = fieldsOfTag(model.dialect.version, node.tag);
  let known = byKey.get(fields);
  if (!known)
    byKey.set(fields, (known = new Map(fields.flatMap((field) => (field.place ? [[field.key, field]] : [])))));
  const found: Field[] = [];
  for (const key in ownValues(node)) {
    const field = known.get(key);
    if (field) found.push(field);
  }
  return found;
}

/** Calls back with each value that the asset's own XML states. */
export function eachStated(model: Model, subject: Subject, visit: (field: Field, own: Values) => void): void {
  subject.stated ??= subject.nodes.map((node) => statedFields(model, node));
  subject.stated.forEach((fields, index) => {
    const own = ownValues(subject.nodes[index]);
    for (const field of fields) visit(field, own);
  });
}

/** The key that users know a stored field by. */
export function shownKey(field: Field): string {
  return field.key === 'measure' ? 'mileage' : field.key;
}

/** An error if an ETCS variable, under whichever of these keys the asset states it, lies outside its range. */
export function outOfRange(asset: Asset, keys: string[], name: string, max: number, remark = ''): Issue | undefined {
  const field = keys.find((key) => typeof asset.values[key] === 'number' && asset.origins[key] !== 'derived');
  const value = field === undefined ? 0 : Number(asset.values[field]);
  if (value >= 0 && value <= max) return undefined;
  return {
    severity: 'error',
    field,
    measure: value,
    message: `${name} is ${value}, outside the range from 0 to ${max}.${remark}`,
  };
}

/** Two assets by name, in the same order from either's side. Names repeat, so their ids go with them. */
export function bothOf(a: Asset, b: Asset): string {
  const name = (asset: Asset): string =>
    asset.name === null || asset.id === null ? labelOf(asset) : `${asset.name} (${asset.id})`;
  return [name(a), name(b)].sort().join(' and ');
}

export function listed({ first, count }: Some): string {
  const names = first.map(labelOf).join(', ');
  return count > first.length ? `${names} and ${count - first.length} more` : names;
}
