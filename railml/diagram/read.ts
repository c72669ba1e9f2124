import { childNamed, childrenNamed, descendants, numberAttribute, type XmlElement } from '../xml/element.ts';
import type { Xy } from './layout.ts';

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
