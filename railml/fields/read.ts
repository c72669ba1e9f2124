import type { Field, Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { joinItem } from '../catalogue/values.ts';
import type { Version } from '../version.ts';
import { childNamed, type XmlElement } from '../xml/element.ts';
import { fromXml } from './codec.ts';
import { locate, pick } from './locate.ts';

/** Fields by the first step of their path, so that a record is read by the children it has. */
type Plan = Map<string, Field[]>;

const plans = new WeakMap<Field[], Plan>();

function planFor(fields: Field[]): Plan {
  let plan = plans.get(fields);
  if (!plan) {
    plan = new Map();
    for (const field of fields.filter((each) => each.place)) {
      const step = field.place?.path[0] ?? '';
      plan.set(step, [...(plan.get(step) ?? []), field]);
    }
    plans.set(fields, plan);
  }
  return plan;
}

/** One element of a list as an item. */
export function readItem(field: Field, element: XmlElement): string {
  const first = element.attributes[field.place?.attribute ?? ''] ?? '';
  const second = field.second ? (element.attributes[field.second.attribute] ?? '') : '';
  return joinItem(field, [String(fromXml(field, first)), second || null]);
}

export function listElements(root: XmlElement, field: Field): XmlElement[] {
  const path = field.place?.path ?? [];
  const name = path.at(-1);
  return locate(root, path, path.length - 1)?.children.filter((child) => child.name === name) ?? [];
}

/** `first` is the element that the first step of the field's path leads to. */
function readField(root: XmlElement, first: XmlElement | undefined, field: Field, values: Values): void {
  if (!field.place) return;
  const { path, attribute } = field.place;
  if (field.list) {
    // The first `name` element is the field `name`.
    const [elements, skipped] = [listElements(root, field), path[0] === 'name' ? 1 : 0];
    if (elements.length > skipped)
      values[field.key] = elements.slice(skipped).map((element) => readItem(field, element));
    return;
  }
  const element = path.length > 1 ? locate(root, path) : first;
  if (!element) return;
  const text = attribute === undefined ? undefined : element.attributes[attribute];
  if (attribute === undefined) values[field.key] = true;
  else if (text !== undefined) values[field.key] = fromXml(field, text);
}

function coordinatesIn(element: XmlElement): string | undefined {
  if (element.name === 'geoCoord') return element.attributes['coord']?.trim().split(/\s+/).join(', ');
  if (element.name === 'gmlLocation' || element.name === 'gmlLocations') return 'GML geometry';
  const point = element.name === 'spotLocation' ? childNamed(element, 'geometricCoordinate')?.attributes : undefined;
  return point && [point['x'], point['y'], point['z']].filter(Boolean).join(', ');
}

/** The values that an asset's element states itself. */
export function readValues(root: XmlElement, version: Version): Values {
  const plan = planFor(fieldsOfTag(version, root.name));
  const values: Values = {};
  for (const field of plan.get('') ?? []) readField(root, root, field, values);
  let previous = '';
  for (const child of root.children) {
    const fields = child.name === previous ? undefined : plan.get(child.name);
    const first = fields && pick(root, child.name);
    if (fields) for (const field of fields) readField(root, first, field, values);
    previous = child.name;
    const coordinates = root.name === 'track' ? undefined : coordinatesIn(child);
    if (coordinates) values['coordinates'] ??= coordinates;
  }
  return values;
}
