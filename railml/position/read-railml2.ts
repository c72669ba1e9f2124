import { childNamed, childrenNamed, descendants, numberAttribute, type XmlElement } from '../xml/element.ts';
import { spreadAllowedOver } from './known-points.ts';
import { reference } from './read.ts';
import type { Spot } from './spots.ts';
import type { Geometry, Heading, Mark, Port } from './types.ts';

function portsOf(place: XmlElement, offset: number): Port[] {
  return childrenNamed(place, 'connection').map((connection) => {
    const leavesDown =
      place.name === 'trackBegin' || (place.name !== 'trackEnd' && connection.attributes['orientation'] === 'incoming');
    const heading: Heading = leavesDown ? -1 : 1;
    const port = { id: reference(connection, 'id') ?? '', ref: reference(connection, 'ref') ?? '', offset, heading };
    if (place.name === 'trackBegin' || place.name === 'trackEnd') return port;
    const { type } = place.attributes;
    const isBarred = ['false', '0'].includes(reference(connection, 'passable') ?? '');
    const onlyCrosses = type === 'simpleCrossing' || (type === 'simpleSwitchCrossing' && isBarred) || undefined;
    const course = reference(connection, 'course');
    return { ...port, branch: { isOfCrossing: place.name === 'crossing', course, onlyCrosses } };
  });
}

function risingAfter(place: XmlElement | undefined): Heading | undefined {
  const direction = reference(place, 'absDir');
  if (direction === undefined) return undefined;
  return direction === 'falling' ? -1 : 1;
}

/** The mileage of a track's end, or the two of a mileage change in their order along the track. */
function marksOf(place: XmlElement, share: number): Mark[] {
  const names = place.attributes['dir'] === 'down' ? ['absPos', 'absPosIn'] : ['absPosIn', 'absPos'];
  const marks = names.flatMap((name): Mark[] => {
    const measure = numberAttribute(place, name);
    return measure === null ? [] : [[share, '', measure]];
  });
  const rising = place.name === 'mileageChange' ? risingAfter(place) : undefined;
  if (rising) marks.at(-1)?.push(rising);
  return marks;
}

/** A mileage change that states only its new mileage is reached metre for metre from the place before it. */
function withIncoming(places: Mark[][], length: number, risingAtStart: Heading | undefined): Mark[] {
  const marks: Mark[] = [];
  for (const [own, other] of places) {
    const previous = marks.at(-1);
    const rising = marks.findLast((mark) => mark[3])?.[3] ?? risingAtStart;
    if (own && !other && previous && own[0] > previous[0] && own[0] < 1) {
      const distance = (own[0] - previous[0]) * length;
      const way = rising ?? (own[2] < previous[2] && (places.at(-1)?.[0]?.[2] ?? Infinity) < own[2] ? -1 : 1);
      const incoming = previous[2] + way * distance;
      if (Math.abs(incoming - own[2]) > spreadAllowedOver(distance)) marks.push([own[0], '', incoming]);
    }
    marks.push(...[own, other].filter((mark) => mark !== undefined));
  }
  return marks;
}

/** The buffer stops at a track's ends, each with the place of its end. */
export function readBufferStops(track: XmlElement): [id: string, place: Spot][] {
  return (childNamed(track, 'trackTopology')?.children ?? []).flatMap((end) => {
    const [pos, measure] = ['pos', 'absPos'].map((name) => numberAttribute(end, name) ?? undefined);
    return childrenNamed(end, 'bufferStop').map((stop): [string, Spot] => [
      reference(stop, 'id') ?? '',
      { pos: pos ?? (end.name === 'trackBegin' ? 0 : undefined), measure },
    ]);
  });
}

/** A railML 2 track is its own net element. Its `parts` are assets, which tell their mileage themselves. */
export function readTrackGeometry(track: XmlElement, parts: Set<XmlElement>): Geometry {
  const topology = childNamed(track, 'trackTopology');
  const begin = childNamed(topology, 'trackBegin');
  const end = childNamed(topology, 'trackEnd');
  const start = numberAttribute(begin, 'pos') ?? 0;
  const length = (numberAttribute(end, 'pos') ?? start) - start;
  if (!topology || !end || length <= 0) return { length: null, marks: [], start };

  const places = [...descendants(topology)].filter((place) => numberAttribute(place, 'pos') !== null);
  const offsetOf = (place: XmlElement): number => (numberAttribute(place, 'pos') ?? start) - start;
  const framing = [...(begin ? [begin] : []), ...places.filter(({ name }) => name === 'mileageChange'), end];
  const pairs = places.flatMap((place): [number, number][] => {
    const measure = framing.includes(place) || parts.has(place) ? null : numberAttribute(place, 'absPos');
    return measure === null ? [] : [[offsetOf(place), measure]];
  });
  return {
    length,
    start,
    marks: withIncoming(
      framing.map((place) => marksOf(place, offsetOf(place) / length)),
      length,
      risingAfter(begin),
    ),
    rising: risingAfter(begin),
    pairs,
    ports: places.flatMap((place) => portsOf(place, offsetOf(place))),
  };
}
