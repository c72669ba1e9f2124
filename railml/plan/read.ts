import { readStretches, reference } from '../position/read.ts';
import type { Stretch } from '../position/types.ts';
import { childNamed, childrenNamed, descendants, numberAttribute, type XmlElement } from '../xml/element.ts';
import type { Xy } from './geometry.ts';

// What the index keeps for the plan alone, as written.

/** What a schematic draws: a point or a line for one thing, or in railML 2 a point for each part of a track. */
export interface Projection {
  of: string;
  points: Xy[];
  parts?: [id: string, point: Xy][];
}

/** Where a railML 2 track passes a station. `station` is the id of its ocp. */
export interface TrackLandmark {
  id: string;
  name: string;
  pos: number;
  station?: string;
}

/** `side` is seen towards the element's end. A railML 2 platform lies on its own track, and names no element. */
export interface Platform {
  stretches: Stretch[];
  side?: 'left' | 'right';
}

function pointIn(element: XmlElement | undefined): Xy {
  return [numberAttribute(element, 'x') ?? 0, numberAttribute(element, 'y') ?? 0];
}

export function readProjection(element: XmlElement): Projection {
  const of = (element.attributes['refersToElement'] ?? element.attributes['ref'] ?? '').trim();
  if (element.name !== 'trackVis') return { of, points: childrenNamed(element, 'coordinate').map(pointIn) };
  const drawn = childrenNamed(element, 'trackElementVis').filter((part) => childNamed(part, 'position'));
  return {
    of,
    points: [],
    parts: drawn.map((part) => [part.attributes['ref']?.trim() ?? '', pointIn(childNamed(part, 'position'))]),
  };
}

export function readTrackLandmarks(track: XmlElement): TrackLandmark[] {
  return [...descendants(track)].flatMap((place) => {
    const pos = place.name === 'crossSection' ? numberAttribute(place, 'pos') : null;
    const { id = '', name = '', code = '', ocpRef } = place.attributes;
    return pos === null ? [] : { id, name: code || name, pos, station: ocpRef };
  });
}

/** The stations that a railML 2 track begins and ends in, where the file gives no more of them than a point. */
export function readMacroscopicEnds(track: XmlElement): (string | null)[] | undefined {
  const topology = childNamed(track, 'trackTopology');
  const stations = ['trackBegin', 'trackEnd'].map(
    (end) => reference(childNamed(childNamed(topology, end), 'macroscopicNode'), 'ocpRef') ?? null,
  );
  return stations.some(Boolean) ? stations : undefined;
}

export function readPlatform(platform: XmlElement): Platform {
  const stated = [platform, ...descendants(platform)]
    .map((each) => reference(each, 'lateralSide') ?? reference(each, 'side'))
    .find((side) => side === 'left' || side === 'right');
  const isReversed = reference(childNamed(platform, 'linearLocation'), 'applicationDirection') === 'reverse';
  const side = stated && ((stated === 'left') === isReversed ? 'right' : 'left');
  const pos = numberAttribute(platform, 'pos');
  if (pos === null) return { stretches: readStretches(platform), side };
  const end = pos + (numberAttribute(platform, 'length') ?? 0);
  return { stretches: [{ element: '', begin: { pos }, end: { pos: end } }], side };
}
