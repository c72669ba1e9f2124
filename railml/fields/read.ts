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

/** The fields that live in one element. An entity is read by the children it has, so absent ones cost nothing. */
interface Plan {
  singles: Field[];
  /** The fields that list this element and its siblings. */
  lists: Field[];
  children: Map<string, Plan>;
}

const plans = new WeakMap<Field[], Plan>();

function planFor(fields: Field[]): Plan {
  const known = plans.get(fields);
  if (known) return known;
  const empty = (): Plan => ({ singles: [], lists: [], children: new Map() });
  const root = empty();
  for (const field of fields.filter((each) => each.place)) {
    let plan = root;
    for (const step of field.place?.path ?? []) {
      const inner = plan.children.get(step) ?? empty();
      plan.children.set(step, inner);
      plan = inner;
    }
    (field.list ? plan.lists : plan.singles).push(field);
  }
  plans.set(fields, root);
  return root;
}

/** One element of a list as an item. */
export function readItem(field: Field, element: XmlElement): string {
  const first = element.attributes[field.place?.attribute ?? ''] ?? '';
  const second = field.second ? (element.attributes[field.second.attribute] ?? '') : '';
  return joinItem(field, [String(fromXml(field, first)), second || null]);
}

/** The elements that a list is written as. A track's physical length is a field of its own. */
export function listElements(root: XmlElement, field: Field): XmlElement[] {
  const path = field.place?.path ?? [];
  const [parent, name = ''] = [locate(root, path, path.length - 1), path.at(-1)];
  const main = parent && name === 'length' ? pick(parent, name) : undefined;
  return parent?.children.filter((child) => child.name === name && child !== main) ?? [];
}

function readElement(root: XmlElement, element: XmlElement, plan: Plan, values: Values): void {
  for (const field of plan.singles) {
    const name = field.place?.attribute;
    const text = name === undefined ? undefined : element.attributes[name];
    if (name === undefined) values[field.key] = true;
    else if (text !== undefined) values[field.key] = fromXml(field, text);
  }
  if (plan.children.size === 0) return;
  let previous = '';
  for (const { name } of element.children) {
    const inner = name === previous ? undefined : plan.children.get(name);
    previous = name;
    if (!inner) continue;
    const meant = pick(element, name);
    if (meant) readElement(root, meant, inner, values);
    for (const field of inner.lists) {
      // The first `name` element is the field `name`.
      const [elements, skipped] = [listElements(root, field), name === 'name' ? 1 : 0];
      if (elements.length > skipped) values[field.key] = elements.slice(skipped).map((each) => readItem(field, each));
    }
  }
}

/** Stands for coordinates that are an element's text, which an import does not read. */
export const GML = 'GML geometry';

export function coordinatesIn(element: XmlElement): string | undefined {
  if (element.name === 'geoCoord') return element.attributes['coord']?.trim().split(/\s+/).join(', ');
  if (element.name === 'gmlLocation' || element.name === 'gmlLocations') return GML;
  const point = element.name === 'spotLocation' ? childNamed(element, 'geometricCoordinate')?.attributes : undefined;
  return point && [point['x'], point['y'], point['z']].filter(Boolean).join(', ');
}

/** What is read from an asset beside its fields, and never written. */
export const OBSERVED_KEYS = ['coordinates', 'extent', 'isValid', 'elementState'];

function observe(root: XmlElement, child: XmlElement, values: Values): void {
  const coordinates = root.name === 'track' ? undefined : coordinatesIn(child);
  if (coordinates) values['coordinates'] ??= coordinates;
  if (child.name === 'linearLocation' || child.name === 'areaLocation') {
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
  const values: Values = {};
  readElement(root, root, planFor(fieldsOfTag(version, root.name)), values);
  let spots = 0;
  for (const child of root.children) {
    if (child.name === 'spotLocation') spots++;
    if (!isHalfTag(root.name)) observe(root, child, values);
  }
  if (spots > 1 && root.name !== 'track') values[OTHER_SPOTS] = otherSpotElements(root).map(readSpot).map(spotText);
  return values;
}
