import { childNamed, childrenNamed, descendants, numberAttribute, type XmlElement } from '../xml/element.ts';
import type { Geometry, Heading, Joint, Mark, Port, Stretch, StretchEnd } from './types.ts';

function reference(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes[name]?.trim();
}

export function readGeometry(netElement: XmlElement): Geometry {
  const marks: Mark[] = [];
  for (const associated of childrenNamed(netElement, 'associatedPositioningSystem')) {
    for (const point of childrenNamed(associated, 'intrinsicCoordinate')) {
      const share = numberAttribute(point, 'intrinsicCoord');
      for (const coordinate of childrenNamed(point, 'linearCoordinate')) {
        const measure = numberAttribute(coordinate, 'measure');
        const system = reference(coordinate, 'positioningSystemRef') ?? reference(associated, 'positioningSystemRef');
        if (share !== null && measure !== null) marks.push([share, system ?? '', measure]);
      }
    }
  }
  // Some exporters write the length as a child.
  const child = childNamed(netElement, 'length');
  const length =
    numberAttribute(netElement, 'length') ?? numberAttribute(child, 'quantity') ?? numberAttribute(child, 'value');
  return { length: length !== null && length > 0 ? length : null, marks: marks.sort((a, b) => a[0] - b[0]) };
}

function stretchEnd(stretch: XmlElement, which: 'Begin' | 'End'): StretchEnd {
  const coordinate = childNamed(stretch, `linearCoordinate${which}`);
  return {
    pos: numberAttribute(stretch, `pos${which}`) ?? undefined,
    share: numberAttribute(stretch, `intrinsicCoord${which}`) ?? undefined,
    system: reference(coordinate, 'positioningSystemRef'),
    measure: numberAttribute(coordinate, 'measure') ?? undefined,
  };
}

export function readStretches(owner: XmlElement): Stretch[] {
  const parts = owner.children
    .filter((child) => child.name === 'linearLocation' || child.name === 'areaLocation')
    .flatMap((location) => childrenNamed(location, 'associatedNetElement'));
  // Some exporters put netElementRef on the track itself.
  return (parts.length === 0 && 'netElementRef' in owner.attributes ? [owner] : parts).map((part) => ({
    element: reference(part, 'netElementRef') ?? '',
    begin: stretchEnd(part, 'Begin'),
    end: stretchEnd(part, 'End'),
  }));
}

export function readJoint(relation: XmlElement): Joint | undefined {
  const side = (letter: string): [string, number] => [
    reference(childNamed(relation, `element${letter}`), 'ref') ?? '',
    numberAttribute(relation, `positionOn${letter}`) ?? 0,
  ];
  return relation.attributes['navigability'] === 'None' ? undefined : [side('A'), side('B')];
}

function portsOf(place: XmlElement, offset: number): Port[] {
  return childrenNamed(place, 'connection').map((connection) => {
    const leavesDown =
      place.name === 'trackBegin' || (place.name !== 'trackEnd' && connection.attributes['orientation'] === 'incoming');
    const heading: Heading = leavesDown ? -1 : 1;
    return { id: reference(connection, 'id') ?? '', ref: reference(connection, 'ref') ?? '', offset, heading };
  });
}

/** A railML 2 track is its own net element. */
export function readTrackGeometry(track: XmlElement): Geometry {
  const topology = childNamed(track, 'trackTopology');
  const begin = childNamed(topology, 'trackBegin');
  const end = childNamed(topology, 'trackEnd');
  const start = numberAttribute(begin, 'pos') ?? 0;
  const length = (numberAttribute(end, 'pos') ?? start) - start;
  if (!topology || length <= 0) return { length: null, marks: [], start };

  const places = [...descendants(topology)].filter((place) => numberAttribute(place, 'pos') !== null);
  const offsetOf = (place: XmlElement): number => (numberAttribute(place, 'pos') ?? 0) - start;
  const marksOf = (place: XmlElement | undefined): Mark[] =>
    ['absPosIn', 'absPos'].flatMap((name): Mark[] => {
      const measure = numberAttribute(place, name);
      return place && measure !== null ? [[offsetOf(place) / length, '', measure]] : [];
    });
  const changes = places.filter((place) => place.name === 'mileageChange');
  let marks = [begin, ...changes, end].flatMap(marksOf);
  if (marks.length === 0) marks = places.flatMap(marksOf).slice(0, 1);
  marks.sort((a, b) => a[0] - b[0]);

  // Beyond what is stated, the mileage runs on metre for metre.
  const slope = begin?.attributes['absDir'] === 'falling' ? -length : length;
  const [first, last] = [marks[0], marks.at(-1)];
  if (first && first[0] > 0) marks.unshift([0, '', first[2] - first[0] * slope]);
  if (last && last[0] < 1) marks.push([1, '', last[2] + (1 - last[0]) * slope]);
  return { length, marks, start, ports: places.flatMap((place) => portsOf(place, offsetOf(place))) };
}
