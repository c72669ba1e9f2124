import type { Graph } from '../model.ts';
import { referringNodes, type Node } from '../nodes.ts';
import { isRailml2 } from '../version.ts';
import type { NetElement } from './element.ts';
import { extentOf, type Extent, type Part } from './extent.ts';
import { gatherersOf } from './levels.ts';
import { locate, statedKm, type Located } from './position.ts';
import { stretchesOn } from './stretches.ts';

// Stations are known by their ids here, as a railML 2 file may name some that it does not have.

/** The ways in which a railML 3 operational point lists what belongs to it. */
export const OWNS_BY = ['ownsSignal', 'ownsTrack', 'ownsInfrastructureElement'];

/** Metres. A longer track leads through or past a station, and most of it lies outside. */
const LONGEST_STATION_TRACK = 1500;
const SLACK = 1e-6;

/** Where the file names two stations for one thing, neither is given. */
export function onlyOne(ids: (string | null | undefined)[]): string | undefined {
  const first = ids.find(Boolean);
  return first && ids.every((id) => !id || id === first) ? first : undefined;
}

export function ownersOf(model: Graph, { id }: Node): Node[] {
  if (isRailml2(model.dialect.version)) return referringNodes(model, id, 'trackRef', 'ocp');
  const owners: Node[] = [];
  for (const via of OWNS_BY) owners.push(...referringNodes(model, id, via, 'operationalPoint'));
  return owners;
}

function locatedOn(model: Graph, element: string | null): Node[] {
  return referringNodes(model, element, 'netElementRef', 'operationalPoint');
}

/** The shares of an element between which a station lies. */
interface Area {
  station: string | null;
  from: number;
  to: number;
}

function findAreas(model: Graph, element: NetElement): Area[] {
  const on = (each: NetElement | undefined): Area[] =>
    each
      ? locatedOn(model, each.id).flatMap((station) =>
          stretchesOn(station, each.id).map((stretch) => {
            const [from, to] = model.topology.span(each, stretch);
            return { station: station.id, from, to };
          }),
        )
      : [];
  // A part of a coarser element does not tell which of the finer ones it means.
  const coarser = gatherersOf(model, element.id).flatMap(({ key }) => on(model.topology.element(key)));
  return [...on(element), ...coarser.filter(({ from, to }) => from <= SLACK && to >= 1 - SLACK)];
}

/** Every asset asks this. The topology makes its elements anew whenever they may be out of date. */
const areas = new WeakMap<NetElement, Area[]>();

function stationsCovering(model: Graph, element: NetElement, low: number, high: number): (string | null)[] {
  let known = areas.get(element);
  if (!known) areas.set(element, (known = findAreas(model, element)));
  return known.filter(({ from, to }) => from - SLACK <= low && high <= to + SLACK).map(({ station }) => station);
}

/** The stations whose areas or linear locations hold a place. */
export function stationsAround(model: Graph, { element, share }: Located): (string | null)[] {
  if (!element || element.hasBranches) return [];
  const within = share === null ? null : Math.min(1, Math.max(0, share));
  return stationsCovering(model, element, within ?? 0, within ?? 1);
}

/** The stations that have a point on a part of a track. On the coarser element, only its km can tell that. */
function stationsBeside(model: Graph, { element, from, to }: Part, { system, range }: Extent): Node[] {
  const direct = locatedOn(model, element.id).filter(({ details }) =>
    details.spots?.some((spot) => {
      const share = spot.netElementRef === element.id ? (locate(model, null, spot).share ?? from) : NaN;
      return share >= from - SLACK && share <= to + SLACK;
    }),
  );
  const coarser = locatedOn(model, gatherersOf(model, element.id)[0]?.id ?? null).filter(({ details }) =>
    details.spots?.some((spot) => {
      const km = statedKm(model, spot);
      return km && range && km.system === system && km.metres >= range[0] && km.metres <= range[1];
    }),
  );
  return [...direct, ...coarser];
}

/** A station whose extent is stated has no more than that, wherever its point lies. */
function stationPassed(model: Graph, track: Node, extent: Extent): string | undefined {
  if (track.details.landmarks) return onlyOne(track.details.landmarks.map(({ station }) => station?.trim()));
  const passed = extent.parts.flatMap((part) => stationsBeside(model, part, extent));
  return passed.some(({ details }) => details.stretches?.length) ? undefined : onlyOne(passed.map(({ id }) => id));
}

interface TrackStation {
  id: string | undefined;
  /** Whether all that stands on the track is in that station too. */
  holdsAll: boolean;
}

function findStation(model: Graph, track: Node): TrackStation {
  const extent = extentOf(model, track);
  const isLong = (extent.length ?? 0) > LONGEST_STATION_TRACK;
  const owners = ownersOf(model, track);
  if (owners.length > 0) return { id: onlyOne(owners.map(({ id }) => id)), holdsAll: !isLong };
  const around = track.details.geometry
    ? []
    : extent.parts.map(({ element, from, to }) => onlyOne(stationsCovering(model, element, from, to)));
  if (around.some(Boolean)) return { id: around.every(Boolean) ? onlyOne(around) : undefined, holdsAll: false };
  return { id: isLong || extent.length === null ? undefined : stationPassed(model, track, extent), holdsAll: true };
}

const tracks = new WeakMap<Node, TrackStation & { generation: number }>();

/** The station that lists a track, or covers all of it, or is the only one that a short track passes. */
export function homeOfTrack(model: Graph, track: Node): TrackStation {
  const { generation } = model.topology;
  let known = tracks.get(track);
  if (known?.generation !== generation) tracks.set(track, (known = { ...findStation(model, track), generation }));
  return known;
}
