import { isAssetTag } from '../catalogue/elements.ts';
import type { Values } from '../catalogue/field.ts';
import { textOf } from '../catalogue/values.ts';
import { readValues } from '../fields/read.ts';
import {
  readMacroscopicEnds,
  readPlatform,
  readProjection,
  readTrackLandmarks,
  type Platform,
  type Projection,
  type TrackLandmark,
} from '../plan/read.ts';
import { readBufferStops, readTrackGeometry } from '../position/read-railml2.ts';
import { readGeometry, readJoint, readLine, readStretches } from '../position/read.ts';
import { readSpot, type Spot } from '../position/spots.ts';
import type { Geometry, Joint, LineFacts, Stretch } from '../position/types.ts';
import { isRailml2, type Version } from '../version.ts';
import { childNamed, childrenNamed, numberAttribute, type XmlElement } from '../xml/element.ts';
import { isPartTag, partsIn } from './track-parts.ts';
import { readState } from './validity.ts';

/** What a node says, in the form that the index keeps. Each part is there only on the nodes it concerns. */
export interface Details {
  values?: Values;
  geometry?: Geometry;
  stretches?: Stretch[];
  /** Of a railML 2 track. */
  bufferStops?: [id: string, place: Spot][];
  /** A net relation that trains can pass, or else one between ends that only touch. */
  joint?: Joint;
  touch?: Joint;
  line?: LineFacts;
  /** The description level of a network's level, such as Micro. */
  level?: string;
  /** What a state element says. See validity.ts. */
  states?: string[];
  /** A speed section's limit in km/h. */
  speed?: number;
  speedChange?: { pos: number; down: boolean; profile: string; speed: number | null };
  /** The signals and aspects that a signal plan pairs. */
  showings?: [signal: string, aspect: string][];
  /** The places of a border, station or mileage change. */
  spots?: Spot[];
  /** For the plan: the stations on a railML 2 track and at its two ends, platforms, and a schematic's parts. */
  landmarks?: TrackLandmark[];
  macroscopicEnds?: (string | null)[];
  platform?: Platform;
  projection?: Projection;
}

/** A reference. `via` is the attribute's name, or for a plain `ref` the element's. */
export type Link = [target: string, via: string];

export interface Facts {
  id: string | null;
  name: string | null;
  innerIds: [id: string, tag: string][];
  links: Link[];
  details: Details;
}

const REFERENCE = /^(ref|\w+Ref|refersTo\w*|belongsTo\w+|basedOnTemplate|indicatingAspect|installedInTunnel)$/;
/** These name things outside the file, as do the attributes of extensions for all we know. */
const NOT_A_REFERENCE = /^external|^uri/;
const referenceNames = new Map<string, boolean>();

export function isReferenceAttribute(name: string): boolean {
  let known = referenceNames.get(name);
  if (known === undefined) {
    known = REFERENCE.test(name) && !NOT_A_REFERENCE.test(name);
    if (referenceNames.size < 10_000) referenceNames.set(name, known);
  }
  return known;
}

function collect(element: XmlElement, facts: Facts, inner: boolean, parts?: Set<XmlElement>): void {
  // A part's ids and references are its own, but for its connections, which are the track's.
  if (parts?.has(element)) return childrenNamed(element, 'connection').forEach((each) => collect(each, facts, true));
  // The id and ref of <external> name things outside the file.
  if (element.name === 'external') return;
  const { attributes } = element;
  // Most of a file's references give an asset's place, and the field catalogue covers those.
  const isPlace =
    element.name.includes('Coordinate') || (element.name === 'spotLocation' && facts.details.values !== undefined);
  for (const name in attributes) {
    const value = attributes[name] ?? '';
    if (name === 'id' && inner) facts.innerIds.push([value.trim(), element.name]);
    else if (!isPlace && isReferenceAttribute(name))
      facts.links.push([value.trim(), name === 'ref' ? element.name : name]);
  }
  for (const child of element.children) collect(child, facts, true, parts);
}

function nameOf(element: XmlElement): string | null {
  const named =
    childNamed(element, 'name') ?? childNamed(element, 'assetName') ?? childNamed(element, 'hasName') ?? element;
  return (
    named.attributes['name'] ||
    element.attributes['code'] ||
    childNamed(element, 'designator')?.attributes['entry'] ||
    null
  );
}

function showingsOf(relation: XmlElement): [string, string][] {
  return relation.children.flatMap((pair) => {
    const signal = childNamed(pair, 'refersToSignal')?.attributes['ref']?.trim();
    if (signal === undefined || /true|1/.test(pair.attributes['isNegated'] ?? '')) return [];
    return childrenNamed(pair, 'showsAspect').map((shown): [string, string] => [
      signal,
      shown.attributes['ref']?.trim() ?? '',
    ]);
  });
}

function readSpots(element: XmlElement): Spot[] {
  return childrenNamed(element, 'spotLocation').map(readSpot);
}

/** A mileage change's locations, the incoming one first where the file says which that is. */
function sidesOf(change: XmlElement): Spot[] {
  const [first] = childrenNamed(change, 'spotLocation');
  const isOutgoingFirst = first?.attributes['id'] !== undefined && first.attributes['id'] === change.attributes['to'];
  return isOutgoingFirst ? readSpots(change).reverse() : readSpots(change);
}

function detailsOf(element: XmlElement, version: Version): Details {
  if (isAssetTag(element.name, version)) {
    const values = readValues(element, version);
    if (element.name !== 'track') return { values };
    if (!isRailml2(version)) return { values, stretches: readStretches(element) };
    const geometry = readTrackGeometry(element, new Set(partsIn(element, version)));
    return {
      values,
      geometry,
      bufferStops: readBufferStops(element),
      landmarks: readTrackLandmarks(element),
      macroscopicEnds: readMacroscopicEnds(element),
    };
  }
  switch (element.name) {
    case 'netElement':
      return { geometry: readGeometry(element) };
    case 'netRelation':
      return { [element.attributes['navigability'] === 'None' ? 'touch' : 'joint']: readJoint(element) };
    case 'platform':
    case 'platformEdge':
      return { platform: readPlatform(element) };
    case 'linearPositioningSystem':
      return { line: readLine(element) };
    case 'level':
      return { level: element.attributes['descriptionLevel'] };
    case 'state':
    case 'elementState':
    case 'infrastructureState':
      return { states: readState(element) };
    case 'mileageChange':
      return { spots: sidesOf(element) };
    case 'speedSection':
      return { stretches: readStretches(element), speed: numberAttribute(element, 'maxSpeed') ?? undefined };
    case 'speedChange': {
      const { dir, profileRef: profile = '' } = element.attributes;
      return {
        speedChange: {
          pos: numberAttribute(element, 'pos') ?? 0,
          down: dir === 'down',
          profile,
          speed: numberAttribute(element, 'vMax'),
        },
      };
    }
    case 'aspectRelation':
      return { showings: showingsOf(element) };
    case 'border':
      return { spots: readSpots(element) };
    case 'operationalPoint':
      return { spots: readSpots(element), stretches: readStretches(element) };
    case 'spotElementProjection':
    case 'linearElementProjection':
    case 'trackVis':
      return { projection: readProjection(element) };
    default:
      return {};
  }
}

/** Derives a node's facts. The import and every edit go through here. */
export function factsOf(element: XmlElement, version: Version): Facts {
  const details = detailsOf(element, version);
  const facts: Facts = {
    id: element.attributes['id']?.trim() ?? null,
    name: textOf(details.values?.['name']) || nameOf(element),
    innerIds: [],
    links: [],
    details,
  };
  if (isPartTag(element.name, version))
    collect({ ...element, children: element.children.filter(({ name }) => name !== 'connection') }, facts, false);
  else collect(element, facts, false, element.name === 'track' ? new Set(partsIn(element, version)) : undefined);
  const marks = details.geometry?.marks ?? [];
  const [share, system, measure] = marks[0] ?? [];
  if (system && marks.some((mark) => mark[1] === system && mark[0] !== share && mark[2] !== measure))
    facts.links.push([system, 'measuredIn']);
  return facts;
}
