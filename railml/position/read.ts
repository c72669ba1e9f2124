import { periodsIn } from '../document/validity.ts';
import { childNamed, childrenNamed, numberAttribute, type XmlElement } from '../xml/element.ts';
import { ROUNDING, spreadAllowedOver } from './known-points.ts';
import type { Geometry, Joint, Jump, LineFacts, Mark, Stretch, StretchEnd } from './types.ts';
import { unitNamed } from './units.ts';

// What railML 3 says of places, as written. The other files of this folder work out what it means.

export function reference(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes[name]?.trim();
}

/** In the order of a number that each may carry. Unless all do, the order of the file stands. */
function inSequence(elements: XmlElement[], attribute: string): XmlElement[] {
  const rank = (element: XmlElement): number | null => numberAttribute(element, attribute);
  const isNumbered = elements.length > 1 && elements.every((element) => rank(element) !== null);
  return isNumbered ? elements.toSorted((a, b) => (rank(a) ?? 0) - (rank(b) ?? 0)) : elements;
}

function drawnLength(points: XmlElement[]): number {
  const corners = inSequence(points, 'intrinsicCoord').flatMap((point) => {
    const coordinate = childNamed(point, 'geometricCoordinate');
    const [x, y] = [numberAttribute(coordinate, 'x'), numberAttribute(coordinate, 'y')];
    return x === null || y === null ? [] : { x, y };
  });
  return corners.reduce((sum, { x, y }, index) => {
    const previous = corners[index - 1];
    return previous ? sum + Math.hypot(x - previous.x, y - previous.y) : sum;
  }, 0);
}

export function readGeometry(netElement: XmlElement): Geometry {
  // Some exporters write the length as a child.
  const child = childNamed(netElement, 'length');
  const length =
    numberAttribute(netElement, 'length') ?? numberAttribute(child, 'quantity') ?? numberAttribute(child, 'value');
  const marks: Mark[] = [];
  const geometry: Geometry = { length: length !== null && length > 0 ? length : null, marks };

  for (const associated of childrenNamed(netElement, 'associatedPositioningSystem')) {
    const points = childrenNamed(associated, 'intrinsicCoordinate');
    const periods = periodsIn(associated);
    for (const point of points) {
      const share = numberAttribute(point, 'intrinsicCoord');
      for (const coordinate of childrenNamed(point, 'linearCoordinate')) {
        const measure = numberAttribute(coordinate, 'measure');
        const system =
          reference(coordinate, 'positioningSystemRef') ?? reference(associated, 'positioningSystemRef') ?? '';
        if (share !== null && measure !== null) marks.push([share, system, measure]);
        if (periods.length > 0) geometry.validity = { ...geometry.validity, [system]: periods };
      }
    }
    const drawn = geometry.length === null ? drawnLength(points) : 0;
    if (drawn > 0) geometry.drawn ??= drawn;
  }

  const parts = netElement.children
    .filter(({ name }) => name.startsWith('elementCollection'))
    .flatMap((collection) => inSequence(childrenNamed(collection, 'elementPart'), 'sequence'));
  if (parts.length > 0) geometry.parts = parts.map((part) => reference(part, 'ref') ?? '');
  return geometry;
}

/** The mileage jumps where the distance from one anchor to the next is not the difference of their measures. */
function jumpsAtAnchors(system: XmlElement, unit: number, isFalling: boolean): Jump[] {
  const anchors = inSequence(childrenNamed(system, 'anchor'), 'sequenceNumber');
  const isInterpolated = system.attributes['linearReferencingMethod'] === 'interpolation';
  const jumps = anchors.flatMap((anchor, index): Jump[] => {
    const measure = numberAttribute(anchor, 'measure');
    const distance = numberAttribute(anchor, 'measureToNext') ?? numberAttribute(anchor, 'distanceToNext');
    const next = numberAttribute(anchors[index + 1], 'measure');
    if (measure === null || distance === null || next === null) return [];
    const reached = measure + (isFalling ? -distance : distance);
    const allowed = distance === 0 ? 0 : isInterpolated ? spreadAllowedOver(distance * unit) : ROUNDING;
    return Math.abs(next - reached) * unit > allowed ? [[reached, next]] : [];
  });
  return isFalling ? jumps.reverse().map(([before, after]) => [after, before]) : jumps;
}

export function readLine(system: XmlElement): LineFacts {
  const unit = system.attributes['units'] ?? '';
  const [start, end] = [numberAttribute(system, 'startMeasure'), numberAttribute(system, 'endMeasure')];
  const span = start === null || end === null ? undefined : end - start;
  return {
    unit,
    span: span && Math.abs(span),
    isRelative: system.attributes['linearReferencingMethod'] === 'relative',
    validity: periodsIn(system),
    jumps: jumpsAtAnchors(system, unitNamed(unit)?.metres ?? 1, (span ?? 0) < 0),
  };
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

/** Each location's stretches, in their sequence. */
export function readStretches(owner: XmlElement): Stretch[] {
  const parts = ['linearLocation', 'areaLocation']
    .flatMap((name) => childrenNamed(owner, name))
    .flatMap((location) => inSequence(childrenNamed(location, 'associatedNetElement'), 'sequence'));
  // Some exporters put netElementRef on the track itself.
  return (parts.length === 0 && 'netElementRef' in owner.attributes ? [owner] : parts).map((part) => ({
    element: reference(part, 'netElementRef') ?? '',
    begin: stretchEnd(part, 'Begin'),
    end: stretchEnd(part, 'End'),
    isReversed: ['false', '0'].includes(reference(part, 'keepsOrientation') ?? '') || undefined,
  }));
}

export function readJoint(relation: XmlElement): Joint {
  const side = (letter: string): [string, number] => [
    reference(childNamed(relation, `element${letter}`), 'ref') ?? '',
    numberAttribute(relation, `positionOn${letter}`) ?? 0,
  ];
  return [side('A'), side('B')];
}
