import { called, metres } from '../catalogue/display.ts';
import type { Values } from '../catalogue/field.ts';
import { mileageText, type Notation } from '../catalogue/mileage.ts';
import { round, textOf } from '../catalogue/values.ts';
import type { Graph, Model } from '../model.ts';
import { findNode, labelOf, ownValues, referringNodes, type Node } from '../nodes.ts';
import type { NetElement } from './element.ts';
import { extentOf } from './extent.ts';
import { gatherersOf } from './levels.ts';
import { lineListing, linesOf } from './lines.ts';
import { locate, statedKm } from './position.ts';
import { spotsOf, type Spot } from './spots.ts';
import { ownersOf } from './stations.ts';
import type { Km } from './types.ts';

// People know a place by its line, station, track and km.

export function notationOf(model: Graph, system: string | null | undefined): Notation {
  return model.topology.line(system).notation;
}

export function kmText(model: Graph, { system, metres }: Km): string {
  const notation = notationOf(model, system);
  return mileageText(round(metres, 2), notation, notation === 'km' ? 'exact' : 'rounded');
}

/** A place in a list, to the metre. */
export function placeText(model: Graph, place: { mileage: number | null; line?: string | null } | null): string {
  return typeof place?.mileage === 'number' ? mileageText(place.mileage, notationOf(model, place.line), 'rounded') : '';
}

export function rangeText(model: Graph, system: string | undefined, [low, high]: [number, number]): string {
  const text = (metres: number): string => kmText(model, { system: system ?? '', metres });
  return `${text(low)} to ${text(high)}`;
}

export function lineName(model: Graph, system: string): string {
  return findNode(model, system, 'linearPositioningSystem')?.name ?? system;
}

export function trackName(track: Node): string {
  return called('track', labelOf(track));
}

export function elementName(element: NetElement): string {
  return element.node.tag === 'track' ? trackName(element.node) : element.id;
}

/** A location as it is written, as in "km 11.300 on line B, 200 m along n1". */
export function spotName(model: Graph, spot: Spot): string {
  const km = statedKm(model, spot);
  const { element, offset } = locate(model, null, spot);
  const along = offset === null ? 'on' : `${metres(offset)} along`;
  const level = element?.isCoarse ? ' (coarser level)' : '';
  return [
    km && `${kmText(model, km)} on ${lineName(model, km.system)}`,
    spot.netElementRef && `${along} ${spot.netElementRef}${level}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** An asset's further locations, and its main one if that has a km which is not the one shown. */
export function otherPlacesText(model: Graph, values: Values, shownLine: string | null): string[] {
  const [main, ...others] = spotsOf(values);
  const isHidden = main.positioningSystemRef !== undefined && main.positioningSystemRef !== shownLine;
  return [...(isHidden ? [main] : []), ...others].map((spot) => spotName(model, spot));
}

function stationsOfRailml2(model: Model, track: Node): string[] {
  const crossed = (track.details.landmarks ?? []).map(
    ({ station, name }) => findNode(model, station, 'ocp')?.name ?? name,
  );
  const owning = ownersOf(model, track).map(labelOf);
  const named = [...owning, ...crossed].filter(Boolean);
  if (named.length > 0) return named;
  return model
    .hosted(track.key)
    .flatMap((node) => findNode(model, textOf(ownValues(node)['ocpStationRef']), 'ocp')?.name ?? []);
}

function stationsOfRailml3(model: Model, track: Node): string[] {
  const owning = ownersOf(model, track);
  if (owning.length > 0) return owning.map(labelOf);
  const ids = (track.details.stretches ?? []).flatMap(({ element }) => [
    element,
    gatherersOf(model, element)[0]?.id ?? null,
  ]);
  return ids.flatMap((id) => referringNodes(model, id, 'netElementRef', 'operationalPoint')).map(labelOf);
}

/** The name of a track's line, in a file that has more than one. */
function lineOfTrack(model: Model, track: Node, system: string | undefined): string | undefined {
  const hasSeveral = model.topology.remember('several lines', () => linesOf(model).length > 1);
  const line = track.details.geometry ? lineListing(model, track) : findNode(model, system, 'linearPositioningSystem');
  return hasSeveral && line ? called('line', labelOf(line)) : undefined;
}

export interface Whereabouts {
  line: string | undefined;
  station: string | undefined;
  range: string | undefined;
}

/** For a track that passes several stations, the first and the last. */
export function stationOfTrack(model: Model, track: Node): string | undefined {
  const stations = track.details.geometry ? stationsOfRailml2(model, track) : stationsOfRailml3(model, track);
  return [...new Set([stations[0], stations.at(-1)])].join('–') || undefined;
}

/** What tells a track from the others of its name. */
export function whereaboutsOfTrack(model: Model, track: Node): Whereabouts {
  const { system, range } = extentOf(model, track);
  const [low, high] = (range ?? []).map((metres) => mileageText(metres, notationOf(model, system), 'rounded'));
  return {
    line: lineOfTrack(model, track, system),
    station: stationOfTrack(model, track),
    range: low && high && `${low} to ${high.replace('km ', '')}`,
  };
}

export function whereaboutsText({ line, station, range }: Whereabouts): string {
  return [station, range, line].filter(Boolean).join(', ');
}

/** As in "track 1 (Asker, km 23.500 to 24.000)". */
export function trackText(model: Model, track: Node): string {
  const where = whereaboutsText(whereaboutsOfTrack(model, track));
  return `${trackName(track)}${where ? ` (${where})` : ''}`;
}
