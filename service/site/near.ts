import { group, least, sort } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { betweenKm, nearestByKm, onElements, tracksOverKm, type Whereabout } from '../../db/queries/near.ts';
import { standingsOf } from '../../db/site/defects.ts';
import { round } from '../../railml/catalogue/values.ts';
import { trackOf } from '../../railml/edits/which-way.ts';
import { labelOf } from '../../railml/nodes.ts';
import { extentOf } from '../../railml/position/extent.ts';
import { spreadAllowedOver } from '../../railml/position/known-points.ts';
import { linesOf, rankOfLine } from '../../railml/position/lines.ts';
import { trackName } from '../../railml/position/names.ts';
import type { Point } from '../../railml/position/types.ts';
import { alongTrackTo, placesWithKm, reachesFrom, type KmPlace } from '../../railml/site/near.ts';
import { isRailml2 } from '../../railml/version.ts';
import { sightOf, type Sight } from './sights.ts';

export interface Nearby extends Sight {
  /** Metres from the km that was asked for, along the track where the mileage jumps in between. */
  distance: number;
  /** Null where it stands at that km. */
  towards: 'rising' | 'falling' | null;
  /** Where the distance is not the difference of the km: the track that it is measured from. */
  measuredFrom: string | null;
}

export interface Surroundings {
  /** The nearest first. */
  assets: Nearby[];
  total: number;
  /** Where the tracks have that km, those of the nearest assets first. */
  places: Point[];
  /** The lines that have something near it, if there are several. */
  lines: { id: string; name: string }[];
}

export interface NearQuery {
  mileage: number;
  within?: number;
  line?: string;
  limit?: number;
}

/** Metres. Without a distance, all within the first is listed, and within the second the nearest of each other kind. */
const [CLOSE, FAR] = [250, 2000];
/** How many are listed where nothing is even that near. */
const AT_LEAST = 5;

type Measured = Whereabout & { metres: number; from?: Point };

function placesAt(model: SqlModel, km: number, byKm: Whereabout[]): KmPlace[] {
  const ofTracks = model
    .nodesWithKeys(tracksOverKm(model.db, km))
    .flatMap((track) => extentOf(model, track).parts.map(({ element }) => element.key));
  const ofAssets = byKm.flatMap(({ element, mileage }) =>
    Math.abs((mileage ?? km) - km) <= CLOSE ? (element ?? []) : [],
  );
  const elements = [...new Set([...ofTracks, ...ofAssets])].flatMap((key) => model.topology.element(key) ?? []);
  return placesWithKm(elements, km).filter(({ element }) => !model.topology.element(element)?.isCoarse);
}

/** The difference of the two km, unless the track shows that the mileage jumps in between or is another line's. */
function measured(model: SqlModel, km: number, places: KmPlace[], byKm: Whereabout[], reach: number): Measured[] {
  const reaches = reachesFrom(model, places, reach);
  const all = new Map([...byKm, ...onElements(model.db, [...reaches.keys()])].map((each) => [each.key, each]));
  return [...all.values()].flatMap((each) => {
    const { element, offset, mileage, lineRank } = each;
    const difference = mileage === null ? Infinity : mileage - km;
    const along = offset === null ? undefined : alongTrackTo(reaches.get(element ?? -1) ?? [], offset);
    if (!along || Math.abs(along.metres - difference) <= spreadAllowedOver(along.metres))
      return { ...each, metres: difference };
    const isSameLine = isRailml2(model.dialect.version) || lineRank === rankOfLine(model, along.from.system);
    const isShorter = Math.abs(along.metres) < Math.abs(difference);
    const isTrue = isShorter || (isSameLine && along.metres * difference > 0);
    return isTrue ? { ...each, ...along } : { ...each, metres: difference };
  });
}

function worthListing(all: Measured[]): Measured[] {
  const distanceOf = ({ metres }: Measured): number => Math.abs(metres);
  const nearestOfKinds = new Set([...group(all, ({ kind }) => kind).values()].map((own) => least(own, distanceOf)));
  return all.filter((each) => distanceOf(each) <= CLOSE || nearestOfKinds.has(each));
}

/** The assets around a km, on every track. */
export function surroundingsOf(model: SqlModel, { mileage, within, line, limit }: NearQuery): Surroundings {
  const reach = within ?? FAR;
  const byKm = betweenKm(model.db, mileage - reach, mileage + reach);
  const everywhere = placesAt(model, mileage, byKm);
  const ranks = new Set(byKm.map(({ lineRank }) => lineRank));
  const lines = linesOf(model).flatMap((node) =>
    node.id !== null && ranks.has(rankOfLine(model, node.id)) ? { id: node.id, name: labelOf(node) } : [],
  );

  const isOnLine = ({ lineRank }: Whereabout): boolean => line === undefined || lineRank === rankOfLine(model, line);
  const places = everywhere.filter(({ system }) => line === undefined || system === '' || system === line);
  const inReach = measured(model, mileage, places, byKm.filter(isOnLine), reach).filter(
    (each) => Math.abs(each.metres) <= reach + 1e-6 && (isOnLine(each) || !isRailml2(model.dialect.version)),
  );
  const remote = (): Measured[] =>
    nearestByKm(model.db, mileage, AT_LEAST).map((each) => ({ ...each, metres: (each.mileage ?? 0) - mileage }));
  const listed = within !== undefined ? inReach : inReach.length > 0 ? worthListing(inReach) : remote();

  // Of a group and its balise at one place, the group comes first.
  const nearestFirst = sort(
    listed,
    ({ metres }) => round(Math.abs(metres), 3),
    ({ kind }) => Number(kind !== 'balise-groups'),
    ({ key }) => key,
  ).slice(0, limit);
  model.preloadAssets(nearestFirst.map(({ key }) => key));
  const standings = standingsOf(model);
  const assets = nearestFirst.flatMap(({ key, metres, from }): Nearby[] => {
    const [asset, distance] = [model.asset(key), round(Math.abs(metres), 3)];
    const track = from && trackOf(model, from);
    const towards = distance === 0 ? null : metres > 0 ? 'rising' : 'falling';
    return asset
      ? [{ ...sightOf(model, asset, standings), distance, towards, measuredFrom: track ? trackName(track) : null }]
      : [];
  });
  const nearness = new Map(nearestFirst.map(({ element }, index) => [element, index] as const).reverse());
  return {
    assets,
    total: listed.length,
    places: sort(places, ({ element }) => nearness.get(element) ?? Infinity).map(({ element, offset }) => ({
      element,
      offset,
    })),
    lines: lines.length > 1 ? lines : [],
  };
}
