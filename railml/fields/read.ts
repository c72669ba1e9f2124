import { isHalfTag } from '../catalogue/elements.ts';
import type { Field, Values } from '../catalogue/field.ts';
import { fieldsOfTag } from '../catalogue/index.ts';
import { itemsOf, joinItem } from '../catalogue/values.ts';
import { periodsIn, readState } from '../document/validity.ts';
import { OTHER_SPOTS, readSpot, spotText } from '../position/spots.ts';
import type { Version } from '../version.ts';
import { childNamed, childrenNamed, type XmlElement } from '../xml/element.ts';
import { fromXml } from './codec.ts';
import { locate, pick } from './locate.ts';

/** Fields by the first step of their path, so that an entity is read by the children it has. */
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

/** What is read from an asset beside its fields, and never written. */
export const OBSERVED_KEYS = ['coordinates', 'extent', 'lateralSide', 'isValid', 'elementState'];

function observe(root: XmlElement, child: XmlElement, values: Values): void {
  const coordinates = root.name === 'track' ? undefined : coordinatesIn(child);
  if (coordinates) values['coordinates'] ??= coordinates;
  if (child.name === 'spotLocation') {
    const side = childNamed(child, 'linearCoordinate')?.attributes['lateralSide'];
    if (side) values['lateralSide'] ??= side;
  } else if (child.name === 'linearLocation' || child.name === 'areaLocation') {
    if (root.name !== 'track') values['extent'] ??= child.name;
  } else if (child.name === 'isValid') values['isValid'] = periodsIn(root);
  else if (child.name === 'elementState' || child.name === 'states') {
    // A railML 2 state with ends of its own holds for a part of the track only.
    const states = child.name === 'states' ? child.children.filter((state) => !childNamed(state, 'from')) : [child];
    values['elementState'] = [...itemsOf(values['elementState']), ...states.flatMap(readState)];
  }
}

export function otherSpotElements(root: XmlElement): XmlElement[] {
  const main = pick(root, 'spotLocation');
  return childrenNamed(root, 'spotLocation').filter((spot) => spot !== main);
}

/** The values that an asset's element states itself. */
export function readValues(root: XmlElement, version: Version): Values {
  const plan = planFor(fieldsOfTag(version, root.name));
  const values: Values = {};
  for (const field of plan.get('') ?? []) readField(root, root, field, values);
  let previous = '';
  let spots = 0;
  for (const child of root.children) {
    const fields = child.name === previous ? undefined : plan.get(child.name);
    const first = fields && pick(root, child.name);
    if (fields) for (const field of fields) readField(root, first, field, values);
    previous = child.name;
    if (child.name === 'spotLocation') spots++;
    if (!isHalfTag(root.name)) observe(root, child, values);
  }
  if (spots > 1 && root.name !== 'track') values[OTHER_SPOTS] = otherSpotElements(root).map(readSpot).map(spotText);
  return values;
}
