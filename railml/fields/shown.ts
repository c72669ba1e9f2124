// Which parts of an asset's XML its fields show.
import { fieldsOfTag } from '../catalogue/index.ts';
import type { Version } from '../version.ts';
import { childNamed, type XmlElement } from '../xml/element.ts';
import { locate } from './locate.ts';
import { coordinatesIn, listElements } from './read.ts';

/** By element, the names of its attributes that are shown. An element that a flag stands for is there with none. */
export type Shown = Map<XmlElement, Set<string>>;

/** `showsMeasure` tells whether the mileage that is shown is the main location's own. */
export function shownIn(root: XmlElement, version: Version, showsMeasure: boolean): Shown {
  const shown: Shown = new Map();
  const mark = (element: XmlElement | undefined, ...names: (string | undefined)[]): void => {
    if (element) shown.set(element, new Set([...(shown.get(element) ?? []), ...names.flatMap((name) => name ?? [])]));
  };
  for (const field of fieldsOfTag(version, root.name)) {
    if (!field.place || (field.internal && !(field.key === 'measure' && showsMeasure))) continue;
    const elements = field.list ? listElements(root, field) : [locate(root, field.place.path)];
    for (const element of elements) mark(element, field.place.attribute, field.second?.attribute);
  }
  if (fieldsOfTag(version, root.name).some(({ key }) => key === 'coordinates')) {
    const mapped = root.children.find(coordinatesIn);
    if (mapped?.name === 'geoCoord') mark(mapped, 'coord');
    else mark(childNamed(mapped, 'geometricCoordinate'), 'x', 'y', 'z');
  }
  return shown;
}
