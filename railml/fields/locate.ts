import { childNamed, type XmlElement } from '../xml/element.ts';

/** The child that a step of a field's path means, where several have that name. */
export function pick(parent: XmlElement, name: string): XmlElement | undefined {
  const { children } = parent;
  if (name === 'length') {
    const lengths = children.filter((child) => child.name === name);
    const ofType = (type: string | undefined): XmlElement | undefined =>
      lengths.find((length) => length.attributes['type'] === type);
    return ofType('physical') ?? ofType(undefined);
  }
  if (name === 'spotLocation') {
    // railML 3.3 needs separate locations for mileage and map coordinates, in either order.
    const measured = children.find((child) => child.name === name && childNamed(child, 'linearCoordinate'));
    if (measured) return measured;
  }
  return childNamed(parent, name);
}

export function locate(root: XmlElement, path: readonly string[], depth: number = path.length): XmlElement | undefined {
  let element: XmlElement | undefined = root;
  for (let step = 0; element && step < depth; step++) element = pick(element, path[step] ?? '');
  return element;
}
